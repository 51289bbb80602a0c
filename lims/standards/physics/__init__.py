"""Equations that several standards share. Units are m3/h, kPa absolute, °C, mm, kg/m3 and m2/s."""
