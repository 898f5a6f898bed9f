from core.cli import main
from core.excel import save
from tests.inventory.days import day, tank


def test_a_day_of_tanks_alone_is_solved_and_its_doubtful_and_late_tanks_are_named(tmp_path, capsys):
    tanks = (tank("Low", stock=3005.0, daily_sales=4000.0), tank("Odd", stock=90000.0, daily_sales=10.0))
    save(tmp_path / "day.xlsx", day(*tanks))
    files = [str(tmp_path / "day.xlsx"), "-o", str(tmp_path / "plan.xlsx")]
    assert main(["solve", *files, "--iterations", "50", "--threads", "1"]) == 0
    said = "".join(capsys.readouterr())
    assert "Odd P: A stock of 90,000 is impossible" in said
    assert "Not in time: Low, P." in said and "The fuel comes only at 0:30" in said
