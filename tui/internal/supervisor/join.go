package supervisor

import (
	"cmp"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// joining is how tables and observers reach the room.
type joining struct {
	commands    []string // one for each of this machine's addresses, the likeliest first
	pages       []string
	fingerprint string
	advice      string // how to open a room that only this machine can reach, or ""
}

func howToJoin(o Options, own []netip.Addr) (j joining) {
	if host, port, err := net.SplitHostPort(o.SSH); err == nil {
		for _, host := range reachable(host, own) {
			j.commands = append(j.commands, wording.Safe("ssh -p "+port+" NAME@"+host))
		}
		if ip, _ := netip.ParseAddr(host); ip.IsLoopback() || host == "localhost" {
			j.advice = "This computer only. Reopen with Tables on the network (--ssh :" + port + ")"
		}
	}
	if page, err := url.Parse(o.Web); err == nil && page.Port() != "" {
		port := page.Port()
		for _, host := range reachable(page.Hostname(), own) {
			page.Host = net.JoinHostPort(host, port)
			j.pages = append(j.pages, page.String())
		}
	} else if o.Web != "" {
		j.pages = []string{wording.Safe(o.Web)}
	}
	j.fingerprint = wording.Safe(o.Fingerprint)
	return j
}

// reachable returns the hosts under which others find a listener. One that listens on
// all addresses is found under this machine's own.
func reachable(host string, own []netip.Addr) (hosts []string) {
	listened, _ := netip.ParseAddr(host)
	if host != "" && !listened.IsUnspecified() {
		return []string{host}
	}
	for _, ip := range own {
		if ip.Is4() || !listened.Is4() {
			hosts = append(hosts, ip.String())
		}
	}
	if hosts == nil {
		return []string{"localhost"}
	}
	return hosts
}

// ownAddresses returns the addresses of the interfaces that are up, IPv4 first, without
// those that no other machine could use.
func ownAddresses() (own []netip.Addr) {
	interfaces, _ := net.Interfaces() // with none, the screen says localhost
	for _, face := range interfaces {
		if face.Flags&net.FlagRunning == 0 {
			continue
		}
		addresses, _ := face.Addrs()
		for _, address := range addresses {
			prefix, _ := netip.ParsePrefix(address.String())
			if ip := prefix.Addr(); ip.IsGlobalUnicast() || ip.Is4() && ip.IsLinkLocalUnicast() {
				own = append(own, ip)
			}
		}
	}
	slices.SortStableFunc(own, func(a, b netip.Addr) int { return cmp.Compare(a.BitLen(), b.BitLen()) })
	return own
}

// facts gives all there is to say, or nothing if the room has no network.
func (j joining) facts() []style.Fact {
	facts := []style.Fact{{Label: "Join", Text: j.commands}, {Label: "Key", Text: []string{j.fingerprint}}, {Label: "Page", Text: j.pages}}
	if j.advice != "" {
		facts[0].Text = append(slices.Clip(j.commands), j.advice)
	}
	return slices.DeleteFunc(facts, func(f style.Fact) bool { return strings.Join(f.Text, "") == "" })
}

// brief gives the first address of each kind, in as few lines as the width allows.
func (j joining) brief(width int) (lines []string) {
	if j.commands == nil {
		return nil
	}
	label := func(text string) string { return style.Quiet.Render(style.Pad(text, len("Join  "))) }
	lines = []string{label("Join") + style.Strong.Render(j.commands[0])}
	add := func(name, text string) {
		if joined := lines[0] + "   " + strings.TrimSpace(style.Quiet.Render(name)+" "+text); style.Width(joined) <= width {
			lines[0] = joined
		} else {
			lines = append(lines, label(name)+text)
		}
	}
	if j.advice != "" {
		add("", j.advice)
	} else if len(j.commands) > 1 {
		add("or", "press i")
	}
	if j.fingerprint != "" {
		add("Key", j.fingerprint)
	}
	if j.pages != nil {
		add("Page", j.pages[0])
	}
	return lines
}
