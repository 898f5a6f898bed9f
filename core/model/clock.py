"""A time of day as text."""


def clock_text(minutes: float) -> str:
    """Hours run on past 24. Seconds show where there are any, as finely as a workbook keeps them."""
    whole, milliseconds = divmod(round(abs(minutes) * 60_000), 60_000)
    seconds = f":{milliseconds / 1000:06.3f}".rstrip("0").rstrip(".") if milliseconds else ""
    return f"{'-' if minutes < 0 else ''}{whole // 60}:{whole % 60:02}{seconds}"


def whole_minutes(minutes: float) -> int:
    """The minute that a clock shows. Excel cuts the seconds off, so paper and screen do so too."""
    return round(minutes * 60) // 60
