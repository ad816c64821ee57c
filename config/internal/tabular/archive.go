package tabular

import (
	"archive/zip"
	"bytes"
	"path"
	"slices"
	"strings"
)

// otherFormats are the files that are zip archives as a workbook is, each known by one of its parts.
var otherFormats = []struct{ part, advice string }{
	{"content.xml", "this is an OpenDocument file (.ods), which is not read; open it in a spreadsheet, and save it as .xlsx or CSV"},
	{"Index/Document.iwa", "this is an Apple Numbers file, which is not read; export it as .xlsx or CSV"},
	{"xl/workbook.bin", "this is a binary workbook (.xlsb), which is not read; save it as .xlsx or CSV"},
	{"word/document.xml", "this is a Word document; copy its table into a spreadsheet, and save that as .xlsx or CSV"},
}

// checkArchive refuses an archive that is no workbook, or is too large. It can rely on the sizes
// that the archive declares, since package zip unpacks no more than that.
func (t *File) checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return t.damaged(err)
	}
	has := func(test func(name string) bool) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return test(f.Name) })
	}
	for _, format := range otherFormats {
		if has(func(name string) bool { return name == format.part }) {
			return t.Errorf(0, "%s", format.advice)
		}
	}
	if has(func(name string) bool { return strings.EqualFold(path.Ext(name), ".csv") }) && !has(func(name string) bool { return path.Ext(name) == ".rels" }) {
		return t.Errorf(0, "this is a zip archive with a CSV file in it; unpack it, and name that file")
	}
	var size uint64
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return t.tooLarge()
		}
	}
	return nil
}
