"""The names of units that pint lacks, or reads differently from engineers."""

# Each English name with its Russian spellings; the first is the one we print.
RUSSIAN: dict[str, str] = {
    "m": "м", "mm": "мм", "cm": "см", "dm": "дм", "km": "км", "um": "мкм", "nm": "нм", "inch": "дюйм",
    "l": "л", "ml": "мл", "g": "г", "mg": "мг", "kg": "кг", "t": "т",
    "s": "с сек", "ms": "мс", "us": "мкс", "min": "мин", "h": "ч час часа часов", "day": "сут", "year": "год года лет",
    "N": "Н", "daN": "даН", "kN": "кН", "MN": "МН", "gf": "гс", "kgf": "кгс кГс кГ", "tf": "тс",
    "Pa": "Па", "mPa": "мПа", "hPa": "гПа", "kPa": "кПа", "MPa": "МПа", "GPa": "ГПа",
    "bar": "бар", "atm": "атм", "at": "ат",
    "Hz": "Гц", "kHz": "кГц", "MHz": "МГц", "rev": "об", "cycle": "цикл цикла циклов циклы",
    "J": "Дж", "kJ": "кДж", "MJ": "МДж", "cal": "кал", "kcal": "ккал", "W": "Вт", "kW": "кВт", "MW": "МВт",
    "metric_horsepower": "лс", "V": "В", "mV": "мВ", "kV": "кВ", "A": "А", "mA": "мА", "ohm": "Ом", "mol": "моль",
    "K": "К", "rad": "рад", "deg": "град", "St": "Ст", "cSt": "сСт", "cP": "сП",
}  # fmt: skip

ENGLISH = {spelling: name for name, spellings in RUSSIAN.items() for spelling in spellings.split()}

# Revolutions and cycles are counted, so 60 rpm is 1 Hz; pint makes each 2π radians.
REDEFINED = {
    **dict.fromkeys(("rev", "revs", "revolution", "revolutions", "cycle", "cycles", "count", "counts"), "1"),
    **dict.fromkeys(("rpm", "RPM", "revolutions_per_minute"), "1/min"),
    **dict.fromkeys(("rps", "revolutions_per_second"), "1/s"),
    **dict.fromkeys(("Nm", "Нм"), "N*m"),
    **dict.fromkeys(("kNm", "кНм"), "kN*m"),
    "Nmm": "N*mm",
}

# Names that mean different things to different people. Keys are pint's full names.
REFUSED = {
    "horsepower": "write metric_horsepower (735.5 W), or give it in kW",
    "ton": "write t for the tonne or tf for the tonne-force",
    "force_ton": "write tf for the tonne-force",
    "gallon": "write US_liquid_gallon or imperial_gallon",
    "mil": "write thou for a thousandth of an inch",
    "speed_of_light": "write s for seconds",
    "decibel": "logarithmic units are not converted",
    "neper": "logarithmic units are not converted",
    "octave": "logarithmic units are not converted",
    "decade": "logarithmic units are not converted",
}

LATIN_TO_CYRILLIC = str.maketrans("ABCEHKMOPTXaceopxy", "АВСЕНКМОРТХасеорху")
