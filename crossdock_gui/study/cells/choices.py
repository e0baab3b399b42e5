"""Which of a column's choices a text stands for."""

from functools import lru_cache

from crossdock_gui.study.cells.words import plain, words
from crossdock_gui.study.names import header_key


def choice_of(choices: tuple[str, ...], text: str) -> str | None:
    """A choice's own name goes before the other words for one."""
    key = header_key(text)
    own = next((choice for choice in choices if header_key(choice) == key), None)
    if own is not None or text.lstrip().startswith("-"):  # a key has no signs, and -1 is not 1
        return own
    return _other_words(choices).get(header_key(plain(text)))


@lru_cache(maxsize=256)
def _other_words(choices: tuple[str, ...]) -> dict[str, str]:
    known = words("choices")
    return {
        header_key(plain(word)): choice for choice in choices for word in known.get(choice, ())
    } | {header_key(plain(choice)): choice for choice in choices if choice in known}
