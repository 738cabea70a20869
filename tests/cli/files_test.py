"""Files as NumPy writes them, and the files that the command writes."""

import numpy as np
from command import CommandTest, cloud

CLEAN = "x,y,z\n0,1,2\n7,3,5\n4,9,6\n8,8,1\n"
VALUES = np.array([[0, 1, 2], [7, 3, 5], [4, 9, 6], [8, 8, 1]])


class FilesTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("p.csv", CLEAN)
        self.expected = self.kith("nearest p.csv").stdout

    def test_every_kind_of_npy(self) -> None:
        codes = ["f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"]
        kinds = [(end + code, order) for code in codes for end in "<>" for order in "CF"]
        for number, (code, order) in enumerate(kinds):
            values = VALUES if "u" in code else VALUES - 5
            array = np.array(values, code, order=order)  # type: ignore[call-overload]
            with open(self.folder / "p.npy", "wb") as file:
                np.lib.format.write_array(file, array, (1 + number % 3, 0))
            self.assertEqual(self.kith("nearest p.npy").stdout, self.expected, (code, order))

    def test_npy_records_have_names(self) -> None:
        fields = np.dtype([("z", ">i2"), ("x", "<f4"), ("y", "u1"), ("more", "<f8")])
        self.save("p.npy", np.array([(z, x, y, x * x) for x, y, z in VALUES], fields))
        self.assertEqual(self.kith("nearest p.npy --columns X,Y,Z").stdout, self.expected)

    def test_binary_ply_in_either_byte_order(self) -> None:
        for end, code in [("little", "<f4"), ("big", ">f4")]:
            header = f"ply\nformat binary_{end}_endian 1.0\nelement vertex 4\n"
            header += "".join(f"property float {axis}\n" for axis in "xyz") + "end_header\n"
            self.write("p.ply", header.encode() + VALUES.astype(code).tobytes())
            self.assertEqual(self.kith("nearest p.ply").stdout, self.expected)

    def test_standard_input(self) -> None:
        done = self.kith("nearest -", input=CLEAN.replace(",", "\t"))
        self.assertEqual(done.stdout, self.expected)
        self.assertIn("4 rows, columns x, y, z", done.stderr)
        self.assertEqual(self.kith("nearest - --quiet", input=CLEAN).stderr, "")

    def test_a_long_pipe_is_read_whole(self) -> None:
        lines = "".join(f"{row}\n" for row in range(100_000))
        for name in ["-", "/dev/stdin"]:
            found = self.kith(f"farthest {name}", input=lines).stdout
            self.assertEqual(found, "first,second,distance\n0,99999,99999\n")

    def test_a_guess_is_shown_even_when_quiet(self) -> None:
        self.write("old.csv", "name,x\nМир,0\nДом,1\n".encode("cp1251"))
        line = "closest old.csv --label name --quiet"
        self.assertRegex(self.kith(line).stderr, "warning: line 2 .* Windows-1252 .* --encoding")
        self.assertEqual(self.records(f"{line} --encoding cp1251")[0]["first_label"], "Мир")

    def test_rows_keep_their_numbers_when_bad_ones_are_skipped(self) -> None:
        self.write("gap.csv", "x,y\n0,0\n1,\n3,4\n")
        self.refuses("closest gap.csv -o out.csv", 1, "gap.csv", "line 3", '"y"', "--skip-bad-rows")
        done = self.kith("closest gap.csv --skip-bad-rows")
        self.assertEqual(done.stdout, "first,second,distance\n0,2,5\n")
        self.assertIn("left out 1 bad row", done.stderr)

    def test_npy_and_csv_results_agree_on_any_threads(self) -> None:
        self.save("many.npy", cloud(25_000, 2))
        self.kith("nearest many.npy -k 3 --output out.npy")
        self.kith("nearest many.npy -k 3 --output out.csv --threads 1")
        text = (self.folder / "out.csv").read_text()
        self.assertEqual(self.kith("nearest many.npy -k 3 --threads 7").stdout, text)
        records = np.load(self.folder / "out.npy")
        self.assertEqual(records.dtype.names, ("row", "neighbour", "distance"))
        np.testing.assert_array_equal(
            np.loadtxt(text.splitlines()[1:], delimiter=","), records.tolist()
        )

    def test_labels_are_never_formulas(self) -> None:
        formulas = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "＝1"]
        plain = ['say "hi", twice', "two\nlines", "-5", "Åre"]
        cells = [label.replace('"', '""') for label in formulas + plain]
        self.write("l.csv", "name,x\n" + "".join(f'"{c}",{i}\n' for i, c in enumerate(cells)))
        labels = [line["row_label"] for line in self.records("nearest l.csv --label name")]
        self.assertEqual(labels, ["'" + formula for formula in formulas] + plain)
