"""The engine's own words in documents and results, by language. Standards bring theirs."""

import re

_RUSSIAN = {
    "clause": "п.",
    "Clause": "Пункт",
    "Results": "Результаты",
    "Check": "Проверка",
    "Value": "Значение",
    "Limit": "Предел",
    "Verdict": "Итог",
    "Advice": "Рекомендации",
    "Recalled from memory, and confirmed in no printed source": "Восстановлено по памяти и не сверено с публикацией",
    "Illustrative inputs, not from the source": "Условные исходные данные, не из источника",
    "or": "или",
    "at least": "не менее",
    "at most": "не более",
    "above": "больше",
    "below": "меньше",
    "a name from": "имя из таблицы",
    "default": "по умолчанию",
    "optional": "необязательно",
    "Write each number with its unit, as in `12.5 mm`. What is left empty is not given.": (
        "Пишите числа с единицами, например `12,5 мм`. Пустое значение считается незаданным."
    ),
    "Values that you choose in place of computed ones": "Значения, принятые вместо вычисляемых",
    "Total": "Итого",
    "row": "строка",
    "holds": "да",
    "FAILS": "НЕТ",
    "Not applicable": "Не применяются",
    "yes": "да",
    "no": "нет",
    "to": "…",
    "required": "требуется",
    "adopted, not computed": "принято, а не вычислено",
    "Also adopted": "Также принято",
    "more rows: see --json": "строк не показано: см. --json",
    "Passed: every mandatory check holds.": "Выполнено: все обязательные условия соблюдены.",
    "NOT PASSED. Mandatory checks that fail:": "НЕ ВЫПОЛНЕНО. Нарушено обязательных условий:",
    "Computed. No mandatory check applies.": "Вычислено. Обязательных условий нет.",
}


def say(english: str, language: str) -> str:
    return _RUSSIAN[english] if language == "ru" else english


def cited(clause: str, language: str = "en") -> str:
    """`clause 3.5`; a paper's topic or an appendix goes by its own name."""
    return f"{say('clause', language)} {clause}" if re.match(r"(\w\.?)?\d", clause) else clause


def with_clause(text: str, clause: str, language: str = "en") -> str:
    return f"{text} ({cited(clause, language)})" if clause else text
