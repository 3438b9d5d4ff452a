"""What `sqlmesh.utils.date` offers. Every time is in UTC."""

from __future__ import annotations

import re
from datetime import date, datetime, timedelta, timezone
from typing import Union

from . import channel

UTC = timezone.utc
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)

TimeLike = Union[date, datetime, str, int, float]
DatetimeRange = tuple[datetime, datetime]
DatetimeRanges = list[DatetimeRange]

ISO = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?"
)


def parse_iso(text: str) -> datetime:
    """Before Python 3.11, `fromisoformat` reads few of the forms that engines print."""
    match = ISO.fullmatch(text)
    if not match:
        raise ValueError(f"{text!r} is not a time.")
    year, month, day, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
    fraction, zone, sign, hours, minutes = match.groups()[6:]
    moment = datetime(year, month, day, hour, minute, second, int((fraction or "").ljust(6, "0")[:6]))
    offset = timedelta(hours=int(hours or 0), minutes=int(minutes or 0))
    return (moment + (offset if sign == "-" else -offset)).replace(tzinfo=UTC) if zone else moment


def from_millis(millis: float) -> datetime:
    return EPOCH + timedelta(milliseconds=millis)


def to_datetime(value: TimeLike, relative_base: datetime | None = None) -> datetime:
    if isinstance(value, datetime):
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)
    if isinstance(value, date):
        return datetime(value.year, value.month, value.day, tzinfo=UTC)
    text = str(getattr(value, "name", value)).strip()
    if ISO.fullmatch(text):
        return to_datetime(parse_iso(text))
    if re.fullmatch(r"\d{8}", text):
        return to_datetime(datetime.strptime(text, "%Y%m%d"))
    if re.fullmatch(r"-?\d+(\.\d+)?", text):
        return from_millis(float(text))
    return from_millis(channel.active[-1].ask("time", text=text, now=to_timestamp(relative_base or now())))


def to_date(value: TimeLike, relative_base: datetime | None = None) -> date:
    return to_datetime(value, relative_base).date()


def to_timestamp(value: TimeLike, relative_base: datetime | None = None) -> int:
    """Milliseconds since 1970."""
    return (to_datetime(value, relative_base) - EPOCH) // timedelta(milliseconds=1)


def to_ds(value: TimeLike) -> str:
    return to_date(value).isoformat()


def to_ts(value: TimeLike, include_microseconds: bool = True) -> str:
    return to_datetime(value).replace(tzinfo=None).isoformat(" ", "auto" if include_microseconds else "seconds")


def to_tstz(value: TimeLike) -> str:
    return to_datetime(value).isoformat(" ")


def now(minute_floor: bool = True) -> datetime:
    moment = datetime.now(UTC)
    return moment.replace(second=0, microsecond=0) if minute_floor else moment


def now_timestamp(minute_floor: bool = False) -> int:
    return to_timestamp(now(minute_floor))


def now_ds() -> str:
    return to_ds(now())


def yesterday() -> datetime:
    return to_datetime(now().date()) - timedelta(days=1)


def yesterday_ds() -> str:
    return to_ds(yesterday())


def yesterday_timestamp() -> int:
    return to_timestamp(yesterday())


EXPORTS: dict[str, object] = {
    "UTC": UTC,
    "TimeLike": TimeLike,
    "DatetimeRange": DatetimeRange,
    "DatetimeRanges": DatetimeRanges,
    **{function.__name__: function for function in (to_datetime, to_date, to_timestamp, to_ds, to_ts, to_tstz)},
    **{function.__name__: function for function in (now, now_timestamp, now_ds)},
    **{function.__name__: function for function in (yesterday, yesterday_ds, yesterday_timestamp)},
}
