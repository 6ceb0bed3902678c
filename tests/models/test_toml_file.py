import pytest
from girdercheck.models import InputError, example_path, limits
from girdercheck.models.toml_file import read_toml, toml_text


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "file.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_toml(path)

    return read


ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"]
WESTERN = ["Träger", "Größe", "20 °C", "pont à poutres", "µm – ±"]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("五片T梁 Brücke", encoding) for encoding in ENCODINGS]
    + [(name, "gbk") for name in ("左", "空心板", "T梁", "με", "橋樑荷載試驗", "邛崃岷江特大桥")]
    + [(name, "cp1252") for name in WESTERN],
)
def test_encoding_is_told(read, name, encoding):
    assert read(f'name = "{name}"\r\nx = 1\r\n'.encode(encoding)) == {"name": name, "x": 1}


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Мост через реку", "cp1251"),
        ("Путепровод", "cp1251"),
        ("プレストレスト橋の載荷試験", "cp932"),
    ],
)
def test_another_code_page_is_refused_rather_than_garbled(read, name, encoding):
    with pytest.raises(InputError, match="save it as UTF-8"):
        read(f'name = "{name}"'.encode(encoding))


def test_full_width_forms_count_only_outside_quotes(read):
    text = 'a　＝［１９．５，−２］ ＃ 孔\'s\rb = "１ # −"\rc = """x\n"１"\n"""\rd = \'２\''
    assert read(text) == {"a": [19.5, -2], "b": "１ # −", "c": 'x\n"１"\n', "d": "２"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a = 1\nb = 1,6", r"line 2.*'b = 1,6'; write decimals with a point"),
        ("a = .5", "a digit on both sides"),
        ("a = 16 m", "give the number alone"),
        ("a = True", "in lower case"),
        ("a = “deck”", "straight quotes"),
        ("a = Five girders", "put text in quotes"),
        ("a = 1\na = 2\n", "give each key and table once"),
        ("a = 10²", "not valid TOML"),
        ("a = " + "9" * 5000, "thousands of digits"),
        ("a = " + "[" * 100_000, "nests deeper than the limit of 20"),
        ("a." * 100_000 + "b = 1", "nests deeper than the limit of 20"),
        ("#" * (limits.TOML_BYTES + 1), "larger than the limit of 2 MB"),
        (b"\x89PNG\0\0\0\0", "is not text"),
        ('a = "五片主梁"\n'.encode() + b'b = "\xeb"', "line 2 is not UTF-8"),
    ],
    ids=lambda value: repr(value[:20]),
)
def test_bad_file_is_explained(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_brackets_in_text_are_not_nesting(read):
    assert read(f'a = "{"[" * 50}" # {"[" * 50}') == {"a": "[" * 50}


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_toml(tmp_path / "none.toml")
    with pytest.raises(InputError, match="cannot be read"):
        read_toml(tmp_path)


def test_written_text_reads_back(read):
    data = read_toml(example_path("cracked-t-girders")) | {"name": '桥 "A"\\\n'}
    assert read(toml_text(data)) == data
