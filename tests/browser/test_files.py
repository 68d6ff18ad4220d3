"""Files as people have them, through the Game menu."""


def test_a_table_is_uploaded_or_pasted_and_a_formula_is_named(tab, tmp_path):
    file = tmp_path / "game.csv"
    file.write_text("Name;Owner;Priority;Successors\nask;0;1;ask,give\ngive;1;2;ask\n", "utf-8-sig")
    tab.open("explain").upload(file)
    tab.sees("Even wins ask, by moving to give.")
    tab.paste('0\t1\t1\t"0,1"\n1\t2\t0\t0')
    tab.sees("Odd wins 0")
    tab.paste("G(coin -> F tea)")
    tab.sees("this is an LTL formula")
    tab.sees("--polarity=no --global-equivalence=no")
