"""The records of a text file: each is a length byte and its characters, and the byte FF follows the last."""

from hp41.memory.extended import File

END_OF_TEXT = b"\xff"
LONGEST_RECORD = 254


class TextFile:
    """A file's records. Changes go straight to memory, and leave the bytes after the new end as they were."""

    def __init__(self, file: File) -> None:
        self.file = file
        self.records: list[bytes] = []
        data, offset = file.read(), 0
        # In a damaged file, a record that leaves no room for the end mark counts as the end.
        while offset < len(data) and data[offset] <= LONGEST_RECORD and offset + data[offset] + 1 < len(data):
            self.records.append(data[offset + 1 : offset + 1 + data[offset]])
            offset += 1 + data[offset]

    def offset(self, record: int) -> int:
        """The bytes before a record."""
        before = self.records[:record]
        return len(before) + sum(map(len, before))

    @property
    def used(self) -> int:
        """The bytes before the end mark."""
        return self.offset(len(self.records))

    @property
    def room(self) -> int:
        return max(7 * self.file.size - self.used - 1, 0)

    def insert(self, record: int, text: bytes) -> None:
        """Put in a new record, which must fit."""
        self.records.insert(record, text)
        self._store(record)

    def replace(self, record: int, text: bytes) -> None:
        """Change a record. With no text left, it is deleted."""
        self.records[record : record + 1] = [text] if text else []
        self._store(record)

    def _store(self, first: int) -> None:
        data = b"".join(bytes([len(record)]) + record for record in self.records[first:])
        self.file.write(self.offset(first), data + END_OF_TEXT)
