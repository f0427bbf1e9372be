package mentions

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

var (
	// managerPath matches a key or a PATCH path, in lower case, whose value is a manager or a manager's id.
	managerPath = regexp.MustCompile(`^(` + regexp.QuoteMeta(strings.ToLower(scim.EnterpriseURN)) + `[:.])?manager(\.value)?$`)
	// memberPath matches the PATCH path of one member, and has their id as its group.
	memberPath = regexp.MustCompile(`(?i)^members\[value eq "([^"]*)"\]$`)
	// groupAttributes are those of a group that are about the group itself.
	groupAttributes = []string{"schemas", "id", "externalid", "displayname", "meta"}
)

// link examines members or a manager. A name that stands beside an id is taken to go with it.
func (f *finder) link(n node) {
	for _, element := range n.elements() {
		switch ids := element.texts("value"); {
		case element.blank():
		case element.text != "":
			f.refer([]string{element.text})
		case len(ids) > 0:
			f.refer(ids)
		default: // In a reply that was cut short, the URL comes before the value.
			for _, url := range element.texts("$ref") {
				ids = append(ids, path.Base(url))
			}
			f.refer(ids)
		}
	}
}

// user examines a user, or a PATCH of one. resolved is set if the reply says who the manager is.
func (f *finder) user(n node, resolved bool) {
	for _, m := range managers(n) {
		f.doubtIf(!managerPath.MatchString(m.key))
		if !resolved {
			f.link(m)
		}
	}
}

// managers returns each value whose key, or whose label as in a PATCH operation, has the word. Its key is then that label.
func managers(n node) (found []node) {
	has := func(text string) bool { return strings.Contains(strings.ToLower(text), "manager") }
	if strings.ContainsAny(n.text, `"[`) && has(n.text) {
		return []node{{text: n.text}} // It is a filter, or JSON that was encoded twice.
	}
	labels := n.texts("path", "key", "type")
	label := slices.IndexFunc(labels, has)
	for _, child := range n.children {
		if label >= 0 && child.key == "value" {
			child.key = strings.ToLower(labels[label])
		}
		if !has(child.key) {
			found = append(found, managers(child)...)
		} else if !child.blank() {
			found = append(found, child)
		}
	}
	return found
}

// resolvesManager reports whether a whole user was sent with one manager, by userName, and the reply has that manager's id.
func resolvesManager(request, reply node) bool {
	sent, shown := managers(request), managers(reply)
	if len(sent) != 1 || len(shown) != 1 || sent[0].list {
		return false
	}
	names := append(sent[0].texts("value"), sent[0].text)
	return len(names) <= 2 && !slices.ContainsFunc(names, model.IsID) && strings.Join(names, "") != "" && slices.ContainsFunc(shown[0].texts("value"), model.IsID)
}

// group examines a group, or a PATCH of one.
func (f *finder) group(n node) {
	f.doubtIf(n.text != "")
	for _, child := range n.children {
		if child.key != "operations" {
			f.groupAttribute(child.key, child)
			continue
		}
		for _, operation := range child.elements() {
			f.groupOperation(operation)
		}
	}
}

func (f *finder) groupAttribute(name string, value node) {
	if name == "members" {
		f.link(value)
	} else {
		f.doubtIf(!slices.Contains(groupAttributes, name) && !value.blank())
	}
}

func (f *finder) groupOperation(operation node) {
	paths := operation.texts("path")
	f.doubtIf(len(paths) > 1 || operation.text != "")
	target := strings.ToLower(strings.Join(paths, ""))
	if match := memberPath.FindStringSubmatch(strings.Join(paths, "")); match != nil {
		f.refer(match[1:])
		target = "members"
	}
	f.doubtIf(target != "" && target != "members" && !slices.Contains(groupAttributes, target))
	for _, child := range operation.children {
		switch {
		case child.key == "op" || child.key == "path":
		case child.key != "value":
			f.doubtIf(!child.blank())
		case target == "":
			f.group(child)
		default:
			f.groupAttribute(target, child)
		}
	}
}
