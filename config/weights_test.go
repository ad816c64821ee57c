package config

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ballotroom/ballotroom/core"
)

// weightsOf writes the weight of each batch in the election's unit.
func weightsOf(file *File) string {
	var weights []string
	for _, b := range file.Election.Batches {
		weights = append(weights, file.Election.Unit.Format(b.Weight))
	}
	return strings.Join(weights, " ")
}

func TestWeightsInATable(t *testing.T) {
	for cells, want := range map[string]string{
		"3|1200":           "3 1200",
		"1.0|2.00":         "1 2",
		"0.0137|0.4":       "0.0137 0.4",
		"0,0137|0,4":       "0.0137 0.4",
		"1,5|1.200":        "1.5 1200",
		"1.5|1,200":        "1.5 1200",
		"0.125|2":          "0.125 2",
		"1.25%|40 %":       "1.25% 40%",
		"1,25 %|40 %":      "1.25% 40%",
		"87/1000|913/1000": "87/1000 913/1000",
		"87/10 000|1/100":  "87/10000 100/10000",
		"87‰|13‰":          "87/1000 13/1000",
		"1/3|1/4":          "4/12 3/12",
		"1½|2":             "3/2 4/2",
		"1.37E-02|0.5":     "0.0137 0.5",
	} {
		t.Run(cells, func(t *testing.T) {
			first, second, _ := strings.Cut(cells, "|")
			file, err := loadManifest(t, "count = 1", "name\tweight\nA\t"+first+"\nB\t"+second+"\n")
			if err != nil {
				t.Fatal(err)
			}
			same(t, weightsOf(file), want)
		})
	}
}

func TestBadWeightsInATable(t *testing.T) {
	for cells, want := range map[string]string{
		"40%|12.5":                  "row 3…mixes percentages with other numbers",
		"1.250|3":                   `row 2…"1.250"…decimal = `,
		"0.5|-0.5":                  "row 3",
		"0.5|":                      "row 3",
		"0.5|1/0":                   "row 3…is not a weight",
		"0.5|half":                  "row 3",
		"0.000000000001|9000000000": "row 3…more than 18 digits",
	} {
		first, second, _ := strings.Cut(cells, "|")
		_, err := loadManifest(t, "count = 1", "name\tweight\nA\t"+first+"\nB\t"+second+"\n")
		t.Run(cells, func(t *testing.T) { refused(t, err, want) })
	}
}

func TestWeightsInAWorkbookAreThoseStored(t *testing.T) {
	for want, c := range map[string]struct {
		first, second float64
		format        string
	}{
		"1.25% 38.75%":     {0.0125, 0.3875, "0%"},
		"7% 100%":          {0.07, 1, "0.00%"},
		"0.0137 0.3":       {0.0137, 0.1 + 0.2, "0.00"},
		"1/3 2/3":          {1.0 / 3, 2.0 / 3, "0.00%"},
		"87/1000 500/1000": {0.087, 0.5, "?/1000"},
	} {
		book := workbook(t, func(b *excelize.File) error {
			return errors.Join(b.SetSheetRow(firstSheet, "E3", &[]any{"Weight"}), b.SetCellValue(firstSheet, "E4", c.first), b.SetCellValue(firstSheet, "E6", c.second),
				format(b, "E4", c.format), format(b, "E6", c.format))
		})
		same(t, weightsOf(mustLoad(t, heading+`manifest = "m.xlsx"`, "m.xlsx", book)), want)
	}
}

func TestATotalOfWeights(t *testing.T) {
	const thirds = "name,weight\nA,33.33%\nB,33.33%\nC,33.33%\nTotal,"
	for total, want := range map[string]string{"99.99%": "", "100%": "add up to 99.99%…taken for rounding"} {
		file, err := loadManifest(t, "count = 1", thirds+total+"\n")
		if err != nil {
			t.Fatal(err)
		}
		warned(t, file.Warnings, want)
	}
	_, err := loadManifest(t, "count = 1", thirds+"133.32%\n")
	refused(t, err, "total of 133.32%, but the rows add up to 99.99%")
}

func TestWeightsInTheElectionFile(t *testing.T) {
	batches := func(first, second string) string {
		return "[[batch]]\nname = \"A\"\n" + first + "\n[[batch]]\nname = \"B\"\n" + second + "\n"
	}
	for _, c := range [][3]string{
		{"weight = 0.0137", "weight = 2", "0.0137 2"},
		{"weight = 2", "weight = 0.5", "2 0.5"},
		{"", `weight = "1,5"`, "1 1.5"},
		{`weight = "1.25%"`, `weight = "40%"`, "1.25% 40%"},
		{`weight = "87/1000"`, `weight = "1/2"`, "87/1000 500/1000"},
	} {
		same(t, weightsOf(mustLoad(t, heading+batches(c[0], c[1]))), c[2])
	}
	for _, c := range [][3]string{
		{`weight = "40%"`, "weight = 3", "line 8…mixes percentages"},
		{`weight = "40%"`, "", `weight…is missing…weight = "1%"`},
		{"weight = 87/1000", "", `line 5…quotes`},
		{`weight = "1,250"`, "", "line 5…thousands or decimals"},
		{"weight = 0.0", "", "line 5…weight"},
	} {
		_, err := load(t, heading+batches(c[0], c[1]))
		refused(t, err, c[2])
	}
	warned(t, mustLoad(t, heading+batches("weight = 1.250", "")).Warnings, "read as 1.25, with a decimal point")

	// Each finer figure restates those that were read before it.
	e := mustLoad(t, heading+"counted = { Ada = 1.5, Ben = 0.25, blank = 2 }\n"+batches("weight = 3", "")).Election
	same(t, e.Unit, core.Unit{Scale: 100, Notation: core.Decimal})
	same(t, []int64{e.Batches[0].Weight, e.Batches[1].Weight, e.Counted.Votes[0], e.Counted.Votes[1], e.Counted.Blank}, []int64{300, 100, 150, 25, 200})
}
