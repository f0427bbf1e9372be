package scim

// Work counts what one PATCH costs. Patches are applied one at a time, so a small
// request that multiplied into much copying or comparing would hold up every other write.
type Work struct {
	steps int
}

const (
	// maxPatchWork is in steps. A step is one value, or bytesPerStep of its text.
	maxPatchWork = 2_000_000
	bytesPerStep = 8
)

func (w *Work) spend(steps int) error {
	if w.steps += steps; w.steps > maxPatchWork {
		return TooMany.Errorf("the operations copy or compare more than the limit of %d values; send fewer at a time", maxPatchWork)
	}
	return nil
}

// weight returns the steps that it takes to read a value once.
func weight(value any) int {
	steps := 1
	switch value := value.(type) {
	case string:
		steps += len(value) / bytesPerStep
	case []any:
		for _, item := range value {
			steps += weight(item)
		}
	case object:
		for key, item := range value {
			steps += len(key)/bytesPerStep + weight(item)
		}
	}
	return steps
}

// Weight returns the steps that it takes to read the document once: one for each value, and one for every few bytes of text.
func (d Document) Weight() int { return weight(d.fields) }

// weigh refuses, before anything is copied, attributes that cannot fit a resource. No value is shorter than two bytes.
func (p *Parser) weigh(a *Attribute, value any) error {
	if a == membersAttribute {
		return nil
	}
	if p.weighed += weight(value); p.weighed > MaxBody/2 {
		return TooLarge.Errorf("the resource's attributes would exceed the limit of %d bytes", MaxBody)
	}
	return nil
}
