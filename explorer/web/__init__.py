"""The server: Streamlit's shell, and the routes that the component calls."""
