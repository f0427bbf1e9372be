// Package mentions works out whom a stored SCIM request is about, without I/O.
//
// An erased person's names are forgotten by the time that the request log is cleared, and a provider can
// spell them in any way. So nothing is searched for. Instead, every place in a request where a person
// can stand must be tied to an id. A request with a place that is not, or of an unfamiliar shape, is in doubt.
//
// What a user's or a group's own attributes say counts as being about that user or group, as it does in the directory.
package mentions

import (
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/rollcall/rollcall/libs/scim"
)

// Request is what the request log holds of one.
type Request struct {
	Method, Endpoint string
	Status           int
	// UserID is the user that it was about, if it was about one.
	UserID                  string
	Path, Request, Response string
	Warnings                []string
}

// Name is a value by which a provider looks a user or a group up.
type Name struct{ Endpoint, Attribute, Folded string }

// Finding is what a request says of people.
type Finding struct {
	// Doubtful is set if the request could be about anybody.
	Doubtful bool
	// References should be ids. The request is in doubt unless each is that of one of its client's users or groups.
	References []string
	// Missed is what a lookup did not find. The request is in doubt unless each turns out to be the name of something that was Created.
	Missed []Name
	// Created is what a create named its user or group. It is set even if the rest is in doubt.
	Created []Name
	// IDs holds the request's user, and whatever has the form of an id anywhere in it.
	IDs []string
}

const users, groups = "/Users", "/Groups"

// discovery holds the endpoints that show nobody.
var discovery = []string{"/Schemas", "/ResourceTypes", "/ServiceProviderConfig", "/Roles"}

var (
	// cutMark is what the recorder ends a long body with.
	cutMark = regexp.MustCompile(`^… \[cut from \d+ bytes\]$`)
	// dropped matches the warnings about a value that was not stored, and so is not known to be the resource's own.
	dropped = regexp.MustCompile(`is unknown|not known|was skipped`)
)

// Find examines a request.
func Find(r Request) Finding {
	f := &finder{Request: r}
	if i := strings.LastIndex(r.Response, "…"); i >= 0 && cutMark.MatchString(r.Response[i:]) {
		r.Response = r.Response[:i]
	}
	// A request that was cut short is in doubt, because a value may come before the path that says what it is.
	request, requestOK := parse(r.Request, false)
	reply, replyOK := parse(r.Response, true)
	if r.Status >= http.StatusBadRequest || !requestOK || !replyOK {
		return Finding{Doubtful: true}
	}
	f.doubtIf(slices.ContainsFunc(r.Warnings, dropped.MatchString))
	path, query, _ := strings.Cut(r.Path, "?")
	f.route(strings.EqualFold(path, r.Endpoint), query, request, reply)
	f.IDs = []string{r.UserID}
	for _, text := range append([]string{r.Path, r.Request, r.Response}, r.Warnings...) {
		f.IDs = appendIDs(f.IDs, text)
	}
	return f.Finding
}

type finder struct {
	Request
	Finding
}

func (f *finder) doubtIf(condition bool) { f.Doubtful = f.Doubtful || condition }

// route is told whether the path is the endpoint itself.
func (f *finder) route(collection bool, query string, request, reply node) {
	reads := f.Method == http.MethodGet || f.Method == http.MethodHead
	creates := collection && f.Method == http.MethodPost && f.Status == http.StatusCreated
	filter := f.query(query)
	switch {
	case reads && collection && (f.Endpoint == users || f.Endpoint == groups):
		f.filter(filter, f.list(reply))
		return
	case reads && slices.Contains(discovery, f.Endpoint):
	case f.Endpoint == users && f.UserID != "":
		f.user(request, f.Method != http.MethodPatch && resolvesManager(request, reply))
		f.user(reply, false)
	case f.Endpoint == groups && (creates || f.Method != http.MethodPost):
		f.group(request)
		f.group(reply)
	default: // A Bulk, a search by POST or the report of a sync.
		f.Doubtful = true
	}
	if f.doubtIf(filter != ""); creates {
		f.noteNames(request)
	}
}

// list examines a page, and reports whether anything is on it.
func (f *finder) list(reply node) (found bool) {
	for _, child := range reply.children {
		switch child.key {
		case "schemas", "totalresults", "startindex", "itemsperpage":
		case "resources":
			for _, resource := range child.elements() {
				f.listed(resource)
				found = true
			}
		default: // A cursor holds what the last of the page is sorted by.
			f.doubtIf(!child.blank())
		}
	}
	return found
}

func (f *finder) listed(resource node) {
	if f.Endpoint == groups {
		f.group(resource)
		return
	}
	f.refer(resource.texts("id"))
	f.user(resource, false)
}

// refer takes the ids that one place has, and needs at least one.
func (f *finder) refer(ids []string) {
	f.doubtIf(len(ids) == 0)
	f.References = append(f.References, ids...)
}

func (f *finder) noteNames(resource node) {
	note := func(attribute string, values []string) {
		for _, value := range values {
			f.Created = append(f.Created, Name{f.Endpoint, attribute, scim.Fold(value)})
		}
	}
	for _, child := range resource.children {
		switch child.key {
		case "username", "externalid", "displayname":
			note(child.key, []string{child.text})
		case "emails":
			for _, email := range child.elements() {
				note(child.key, email.texts("value"))
			}
		}
	}
}

// appendIDs adds whatever has the dashes of a UUID, in lower case. A regular expression would take longer than all else here.
func appendIDs(ids []string, text string) []string {
	const length = 36
	for i := 0; i+length <= len(text); i++ {
		if id := text[i : i+length]; id[8] == '-' && id[13] == '-' && id[18] == '-' && id[23] == '-' && strings.Trim(id, "-0123456789abcdefABCDEF") == "" {
			ids = append(ids, strings.ToLower(id))
		}
	}
	return ids
}
