// On a phone Streamlit's navigation is a sidebar, which would stay open over the chosen page.

addEventListener("click", ({ target }) => {
  if (!(target instanceof Element && target.closest("[data-testid=stSidebarNavLink]"))) return;
  const closer = document.querySelector("[data-testid=stSidebarCollapseButton] button");
  if (closer instanceof HTMLElement) closer.click();
});
