package sample

// stakes are the shares of their wealth that a claim's bets stake on each bundle.
var stakes = [...]float64{7. / 8, 1. / 2, 1. / 4, 1. / 8, 1. / 16, 1. / 32, 1. / 64, 1. / 128}

// leastWealth is where a bet is given up, well before processors differ over subnormal numbers.
const leastWealth = 1e-200

// A claim says that a total score over all ballots is above 0.
type claim struct {
	loss   int64 // L: one ballot scores at least -L
	score  int64 // S: of the ballots drawn or counted beforehand
	wealth [len(stakes)]float64
	proved bool
}

func newClaim(loss, score int64) claim {
	c := claim{loss: loss, score: score}
	for i := range c.wealth {
		c.wealth[i] = 1
	}
	return c
}

// bet takes a bundle of n ballots with the total score g, which was drawn from u undrawn ones. The
// payoff r = (L*n + g)*u / (n*(L*u - S)) has a mean of at most 1 if the claim is false.
//
// Each product is converted to float64, which forbids a fused multiply-add.
func (c *claim) bet(n, g, u int64) {
	if room := c.loss*u - c.score; room > 0 {
		r := float64(float64(c.loss*n+g)*float64(u)) / float64(float64(n)*float64(room))
		for i, stake := range stakes {
			if c.wealth[i] = float64(c.wealth[i] * (1 - stake + float64(stake*r))); c.wealth[i] < leastWealth {
				c.wealth[i] = 0
			}
		}
	}
	c.score += g
}

func (c *claim) meanWealth() float64 {
	var sum float64
	for _, w := range c.wealth {
		sum += w
	}
	return sum / float64(len(stakes))
}

// judge marks the claim as proved, for good, once its mean wealth reaches the goal or the undrawn
// ballots can no longer make the claim false.
func (c *claim) judge(goal float64, undrawn int64) {
	c.proved = c.proved || c.meanWealth() >= goal || c.score > c.loss*undrawn
}
