"""argparse's own messages in Japanese. Python ships no translation of them."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

_MESSAGES = {
    "usage: ": "使い方: ",
    "positional arguments": "引数",
    "options": "オプション",
    "show this help message and exit": "この説明を表示する",
    "%(prog)s: error: %(message)s\n": "%(prog)s: エラー: %(message)s\n",
    "argument %(argument_name)s: %(message)s": "引数 %(argument_name)s: %(message)s",
    "the following arguments are required: %s": "次の引数が必要である: %s",
    "unrecognized arguments: %s": "次の引数は使えない: %s",
    "expected one argument": "値を一つ指定すること",
    "ignored explicit argument %r": "値 %r は指定できない",
    "invalid %(type)s value: %(value)r": "%(value)r は %(type)s の値として読めない",
    "invalid choice: %(value)r (choose from %(choices)s)": "%(value)r は使えない（選べるのは %(choices)s）",
}


@contextmanager
def japanese_argparse() -> Iterator[None]:
    """argparse passes each message through its `_`, which is gettext's and heeds only the environment."""
    names = vars(argparse)
    usual = names["_"]
    names["_"] = lambda message: _MESSAGES.get(message, message)
    try:
        yield
    finally:
        names["_"] = usual
