"""Errors about a file, with what the operating system said in both languages."""

import errno
from pathlib import PurePath

from analysis.errors import InputError
from analysis.text import Text, Words

_JAPANESE = {
    errno.EACCES: "アクセスが拒否された",
    errno.EBUSY: "ほかのプログラムが使用している",
    errno.EDQUOT: "ディスクの割り当て容量を超えた",
    errno.EEXIST: "同じ名前のファイルがすでにある",
    errno.EFBIG: "ファイルが大きすぎる",
    errno.EINVAL: "名前または指定が正しくない",
    errno.EIO: "入出力エラーが起きた",
    errno.EISDIR: "ファイルではなくフォルダである",
    errno.ELOOP: "リンクが循環している",
    errno.EMFILE: "開いているファイルが多すぎる",
    errno.ENAMETOOLONG: "名前が長すぎる",
    errno.ENOENT: "ファイルまたはフォルダがない",
    errno.ENOSPC: "ディスクに空きがない",
    errno.ENOTDIR: "パスの途中がフォルダではない",
    errno.ENOTEMPTY: "フォルダが空でない",
    errno.EPERM: "操作が許可されていない",
    errno.EROFS: "読み取り専用のディスクである",
    errno.EXDEV: "別のドライブへは移動できない",
}


def error_at(place: Words | PurePath, ja: str, en: str) -> InputError:
    """An error with the file, or the place in a file, in front."""
    return InputError(Text(ja, en)).within(str(place) if isinstance(place, PurePath) else place)


def system_reason(error: OSError) -> Text:
    """Why the system refused. The English is its own wording, which also stands in for an uncommon error."""
    said = error.strerror or str(error)
    return Text(_JAPANESE.get(error.errno or 0, said), said)
