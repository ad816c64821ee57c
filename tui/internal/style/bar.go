package style

// Blocks draws a solid bar whose length is given in eighths of a cell.
func Blocks(eighths int) string {
	eighths = max(eighths, 0)
	return Repeat("█", eighths/8) + [8]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}

// Meter draws a share of the width as a thin bar. It rounds down, where the progress
// bar of Bubbles would look full with ballots still to open.
func Meter(share float64, width int) string {
	filled := int(min(max(share, 0), 1) * float64(width))
	return Accent.Render(Repeat("━", filled)) + Quiet.Render(Repeat("┄", width-filled))
}
