package style

import "github.com/charmbracelet/lipgloss"

// BoxMargin is the cells that a box's border and padding take from its width.
const BoxMargin = 6

// A Box is a titled border.
type Box struct {
	Border lipgloss.Border
	Edge   Style // of the border
	Title  Style
	Fill   Style // of everything inside
}

var dotted = lipgloss.Border{Top: "·", Bottom: "·", Left: ":", Right: ":", TopLeft: "·", TopRight: "·", BottomLeft: "·", BottomRight: "·"}

// The kinds of box. Their borders differ, so that they do without colour.
var (
	PanelBox  = Box{lipgloss.RoundedBorder(), Quiet, Strong, Plain}
	DialogBox = Box{lipgloss.RoundedBorder(), Accent, Key, Plain}
	NextBox   = Box{lipgloss.ThickBorder(), Accent, Key, Plain}
	FetchBox  = Box{lipgloss.BlockBorder(), cautionEdge, OnCaution, OnCaution}
	WaitBox   = Box{lipgloss.DoubleBorder(), cautionEdge, OnCaution, Plain}
	ResultBox = Box{lipgloss.DoubleBorder(), Good, OnGood, Plain}
	CallBox   = Box{dotted, Strong, OnCall, Plain}
	FaultBox  = Box{lipgloss.BlockBorder(), Bad, OnBad, Plain}
)

// Around draws the box, so wide in all, around lines.
func (b Box) Around(title string, width int, lines []string) []string {
	if title != "" {
		title = b.Title.Render(" " + Clip(title, width-BoxMargin) + " ")
	}
	edge, border := b.Edge.Render, b.Border
	box := []string{edge(border.TopLeft+border.Top) + title + edge(Repeat(border.Top, width-3-Width(title))+border.TopRight)}
	left, right := edge(border.Left), edge(border.Right)
	for _, line := range lines {
		box = append(box, left+b.Fill.Render("  "+Pad(line, width-BoxMargin)+"  ")+right)
	}
	return append(box, edge(border.BottomLeft+Repeat(border.Bottom, width-2)+border.BottomRight))
}

// A Fact is a label and its paragraphs.
type Fact struct {
	Label string
	Text  []string
}

// Facts lays out facts with their labels, in the given style, down the left.
func Facts(width int, style func(...string) string, facts ...Fact) []string {
	labelWidth := 0
	for _, f := range facts {
		labelWidth = max(labelWidth, Width(f.Label)+2)
	}
	var lines []string
	for _, f := range facts {
		lines = append(lines, Beside([]string{style(f.Label)}, labelWidth, Wrap(width-labelWidth, f.Text...))...)
	}
	return lines
}

// TitleBar is the top line of a screen. Tags, such as PRACTICE, never give way.
func TitleBar(width int, title, detail string, tags ...string) string {
	var left string
	for _, tag := range tags {
		left += OnTag.Render(" "+tag+" ") + " "
	}
	detail = Quiet.Render(Clip(detail, width/3))
	return Spread(left+Strong.Render(title), detail, width)
}

// A Notice is the answer to the last key.
type Notice struct {
	Level Level
	Text  string
}

// A Level is how much a notice matters.
type Level int

// The levels, each with a marker of its own.
const (
	Info    Level = iota // for the record
	Done                 // something was recorded
	Warning              // needs a look
	Refused              // the key did nothing
)

// DoneMark begins a notice that something was recorded.
const DoneMark = "✓"

// Lines draws the notice, or nothing if it is empty.
func (n Notice) Lines(width int) []string {
	if n.Text == "" {
		return nil
	}
	style := [...]Style{Info: Plain, Done: recorded, Warning: Caution, Refused: Bad}[n.Level]
	marker := [...]string{Info: "·", Done: DoneMark, Warning: "!", Refused: "✗"}[n.Level]
	return Each(style.Render, Beside([]string{marker}, 2, Wrap(width-2, n.Text)))
}

// Page stacks a body and a footer in so many rows, the footer at the bottom.
func Page(height int, body []string, footer ...string) []string {
	return append(Rows(body, height-len(footer)), footer...)
}
