package setup

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// ReadNames takes names as --candidates does, where quotes keep a comma in one.
func ReadNames(answer string) ([]string, error) {
	reader := csv.NewReader(strings.NewReader(answer))
	reader.TrimLeadingSpace = true
	names, err := reader.Read()
	if err != nil {
		return nil, errors.New(`write the names as in: Ada, Ben, "Cyd, Jr."`)
	}
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names, nil
}

// ReadCandidates is [ReadNames] for a list that must be fit for a ballot paper.
func ReadCandidates(answer string) ([]string, error) {
	names, err := ReadNames(answer)
	if err != nil {
		return nil, err
	}
	var e core.Election
	for _, name := range names {
		e.Candidates = append(e.Candidates, core.Candidate{Name: name})
	}
	if fault, ok := errors.AsType[*core.InvalidError](e.Validate()); ok && fault.Field == "candidates" {
		return nil, errors.New("the answer " + fault.Problem)
	}
	return names, nil
}

// ReadCount takes a number of ballots.
func ReadCount(answer string) (int64, error) {
	n, err := strconv.ParseInt(answer, 10, 64)
	if err != nil || n < 1 || n > core.MaxBallots {
		return 0, errors.New("give the exact number in plain digits, such as 1200")
	}
	return n, nil
}

// ReadPath takes the path of a file that exists, or nothing.
func ReadPath(answer string) (string, error) {
	path := strings.Trim(answer, `"'`) // a file dragged into a terminal comes in quotes
	if info, err := os.Stat(path); path != "" && (err != nil || info.IsDir()) {
		return "", fmt.Errorf("there is no file %s; check the name and the folder", path)
	}
	return path, nil
}

// ReadMiscount takes a percentage, a number of ballots, or nothing.
func ReadMiscount(answer string) (string, error) {
	answer = strings.Trim(answer, `"'`)
	sample := Draft{Question: Question{Candidates: []string{"Ada", "Ben"}, Rule: string(core.Relative)}, Miscount: answer}
	if _, _, err := sample.Load("sample.toml"); err != nil {
		return "", errors.New("give a percentage up to 100%, such as 1%, or a whole number of ballots")
	}
	return answer, nil
}

// Cause returns an error or a warning from [Draft.Load] without its place in the file at
// path, which means nothing to someone who has not seen that file.
func Cause(message, path string) string {
	return regexp.MustCompile(`^`+regexp.QuoteMeta(path)+`(, line \d+)?[:,] `).ReplaceAllString(message, "")
}

// ReadSize takes a number of ballots, or "up to" and a number for a box that has not been counted.
func ReadSize(answer string) (box Box, err error) {
	answer, box.UpTo = strings.CutPrefix(strings.ReplaceAll(core.Fold(answer), "upto", "up to"), "up to")
	if box.Count, err = ReadCount(strings.TrimSpace(answer)); err != nil {
		err = fmt.Errorf("%w, or the most that it can be, as in: up to 140", err)
	}
	return box, err
}
