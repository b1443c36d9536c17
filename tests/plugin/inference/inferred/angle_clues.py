"""Flags and names that say in which unit an undeclared angle is."""

from math import atan, cos, degrees, radians, sin, tan


def reduced(lat, deg=True):
    if deg:
        lat = radians(lat)
    angle = atan(0.99 * tan(lat))
    return degrees(angle) if deg else angle


def same_in(lat, deg=True):
    if deg:
        lat = lat  # E: unit-scale: whether "deg" is set
    return cos(lat)


def same_out(y, x, in_degrees=False):
    angle = atan(y / x)
    return angle if in_degrees else angle  # E: unit-scale: whether "in_degrees" is set


def unread(lat, deg=True):  # E: unit-scale: whether "deg" is set
    return cos(lat)


def passed_on(lat, deg=True):
    return cos(lat) * reduced(0.5, deg)


def for_the_result_only(theta, degrees_wanted=False, deg=False):
    angle = atan(sin(theta))
    return degrees(angle) if deg else angle


def order_of_a_fit(theta, deg=3):
    return sin(theta)


def named(lat_deg, lon_deg, tilt_deg, site):
    print(cos(radians(lon_deg)), cos(tilt_deg * 3.14159 / 180))
    print(cos(site.heading_deg))  # E: unit-scale: the name "heading_deg"
    return cos(lat_deg - 0.1)  # E: unit-scale: the name "lat_deg"


def renamed_later(lat_deg, to_radians, tilt_deg):
    lat_deg = radians(lat_deg)
    tilt_deg = to_radians(tilt_deg)
    return cos(lat_deg) * cos(tilt_deg)


def copied(lat, lon):
    lat_rad = radians(lat)
    lon_rad = lon  # E: unit-scale: with no conversion
    return cos(lat_rad) * cos(lon_rad)


def all_in_radians(lat, lon):
    lat_rad, lon_rad = lat, lon
    return cos(lat_rad) * cos(lon_rad)


def one_in_radians(lat, hour_angle):
    return cos(radians(lat)) * cos(hour_angle)


def day_length(lat, day):
    declination = 23.45 * sin(6.28319 * (284 + day) / 365)
    print(tan(radians(declination)), tan(0.409 * sin(day)))
    return tan(lat) * tan(declination)  # E: unit-scale: 23.45 looks like degrees


def reported_once(lat_deg):
    return cos(radians(lat_deg)) * sin(lat_deg)  # E: unit-scale: not deg
