package mentions

import (
	"encoding/json"
	"regexp"
	"strings"

	"github.com/rollcall/rollcall/libs/scim"
)

var (
	// impersonal matches a parameter that names nobody. The last is a flag that Entra sends.
	impersonal = regexp.MustCompile(`(?i)^((count|startIndex)=-?\d*|(attributes|excludedAttributes|sortBy|sortOrder)=[\w:.,$]*|cursor=|aadOptscim\d+=?|)$`)
	// comparison matches the start of a filter that joins comparisons with "and". Its groups are the attribute, the operator and the value.
	comparison = regexp.MustCompile(`(?i)^(members\[value|emails\[type eq "\w+"\]\.value|[\w.]+) (\w+) ("(?:[^"\\]|\\.)*"|true|false)\]?(?: and |$)`)
)

// query examines a decoded query, and returns its filter.
func (f *finder) query(query string) (filter string) {
	for parameter := range strings.SplitSeq(query, "&") {
		if value, ok := strings.CutPrefix(parameter, "filter="); ok && filter == "" {
			filter = value
		} else {
			f.doubtIf(!impersonal.MatchString(parameter))
		}
	}
	return filter
}

// filter examines one. If it found something, then each name that it requires is a name of what it found.
func (f *finder) filter(filter string, found bool) {
	for filter != "" {
		match := comparison.FindStringSubmatch(filter)
		if match == nil {
			f.Doubtful = true
			return
		}
		filter = filter[len(match[0]):]
		attribute, equals, value := strings.ToLower(match[1]), strings.EqualFold(match[2], "eq"), ""
		if strings.HasPrefix(attribute, "emails") {
			attribute = "emails"
		}
		isText := json.Unmarshal([]byte(match[3]), &value) == nil
		switch attribute {
		case "active", "meta.created", "meta.lastmodified":
			continue
		case "id", "manager", "manager.value", "members", "members.value", "members[value":
			f.refer([]string{value})
		case "username", "externalid", "displayname", "emails":
			if !found {
				f.Missed = append(f.Missed, Name{f.Endpoint, attribute, scim.Fold(value)})
			}
		default:
			f.Doubtful = true
		}
		f.doubtIf(!equals || !isText)
	}
}
