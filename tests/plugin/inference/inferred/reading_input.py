"""Numbers from files, rows and devices, which need not share a unit."""

from typing import Literal

import numpy as np

from sitypes import Length, Quantity, Time


def site(height: Quantity[Length], latitude: Quantity[Literal["deg"]]) -> None: ...


def from_text(line, lines, k, file, match):
    site(float(line[20:28]), float(line[28:36]))
    site(float(lines[k + 2][:12]), float(lines[k + 3][:12]))
    site(float(file.readline()), float(file.readline()))
    site(float(match.group(1)), float(match.group(2)))
    fields = [float(field) for field in line.split(",")]
    site(fields[0], fields[1])
    site(fields[1], fields[1])  # E: arg-type


def from_typed_text(line: str) -> None:
    fields = list(map(float, line.split()))
    site(fields[0], fields[1])


def from_rows(row, height_at, latitude_at, header, values, stack):
    site(row[height_at], row[latitude_at])
    site(row[latitude_at], row[latitude_at])  # E: arg-type
    site(values[header.index("z")], values[header.index("lat")])
    site(stack.pop(), stack.pop())


def from_a_stream(fields):
    site(next(fields), next(fields))


def by_name(settings, read, device):
    site(settings.getfloat("site", "z"), settings.getfloat("site", "lat"))
    site(device.channel(1), device.channel(2))
    site(read("z"), read("lat"))
    site(read("z"), read("z"))  # E: arg-type


def in_loops(xs, n, lap: Quantity[Time], way: Quantity[Length]):
    for i in range(n):
        print(xs[i] + way)
    for j in range(n):
        print(xs[j] + lap)  # E: dimension


def slope(xs, ys, i):
    return (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i])


def pace(ts: list[Quantity[Time]], xs: list[Quantity[Length]]) -> Quantity[Length]:
    return slope(ts, xs, 3)  # E: return-value


def from_a_record(state: list[float], row):
    site(state[0], state[1])
    site(state[0], state[0])  # E: arg-type
    named = {key: float(text) for key, text in row.items()}
    site(named["z"], named["lat"])


def from_a_table(lines):
    table = np.array([[float(text) for text in line.split()] for line in lines])
    site(table[0, 0], table[0, 1])


def setting(settings, key):
    return settings[key]


def through_a_helper(settings):
    site(setting(settings, "z"), setting(settings, "lat"))


def span(xs: list[float]) -> float:
    return xs[1] - xs[0]


def spanned(ts: list[Quantity[Time]]) -> Quantity[Length]:
    return span(ts)  # E: return-value


def report(height: Quantity[Length], lap: Quantity[Time]):
    row: list[object] = []
    row.append(height)
    row.append(lap)
    heights = []
    heights.append(height)
    heights.append(lap)  # E: arg-type


def at_random():
    site(np.random.rand() + 850, 180 * np.random.rand() - 90)
    site(np.sin(np.random.rand()), 0)  # E: bare-number
