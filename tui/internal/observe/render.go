package observe

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"strings"
	"sync"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	styleSource string
	//go:embed page.js
	scriptSource string

	// A browser hashes text with its line ends as LF, however the files were checked out.
	styleSheet = strings.ReplaceAll(styleSource, "\r\n", "\n")
	script     = strings.ReplaceAll(scriptSource, "\r\n", "\n")

	// policy lets the page use its own style and script, ask the room again, and do nothing else.
	policy = "default-src 'none'; style-src " + hashOf(styleSheet) + "; script-src " + hashOf(script) +
		"; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

	// page is parsed on first use, so that other commands start without it.
	page = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("page").Funcs(template.FuncMap{
			"styleSheet": func() template.CSS { return template.CSS(styleSheet) },
			"script":     func() template.JS { return template.JS(script) },
		}).Parse(pageSource))
	})
)

func hashOf(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func render(v view) ([]byte, error) {
	var body bytes.Buffer
	err := page().Execute(&body, v)
	return body.Bytes(), err
}
