package e2e

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const manualIndex = "docs/README.md"

var (
	repository = os.DirFS("../..")

	fencedCode = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	inlineCode = regexp.MustCompile("`[^`\n]*`")
	// markdownLink matches the target of an inline link or image, or of a link definition.
	markdownLink    = regexp.MustCompile(`(?m)(?:\]\(|^\[[^\]]+\]: +)([^)\s]+)`)
	markdownHeading = regexp.MustCompile(`(?m)^#+ +(.+)$`)
	urlScheme       = regexp.MustCompile(`^[a-z]+:`)
	notInAnchors    = regexp.MustCompile(`[^\pL\pN _-]`)
)

// manualLink is a relative link, with its file resolved from the repository's root.
type manualLink struct{ file, anchor string }

func TestManualHasNoBrokenLinks(t *testing.T) {
	t.Parallel()
	pages := slices.Concat([]string{"README.md"}, must(fs.Glob(repository, "CONTRIBUTING.md")), manualPages(t))
	for _, page := range pages {
		for _, link := range linksIn(page) {
			if _, err := fs.Stat(repository, link.file); err != nil {
				t.Errorf("%s links to %s, which does not exist", page, link.file)
			} else if link.anchor != "" && !slices.Contains(anchorsIn(link.file), link.anchor) {
				t.Errorf("%s links to %s#%s, which is not a heading there", page, link.file, link.anchor)
			}
		}
	}
}

func TestManualIndexListsEveryPage(t *testing.T) {
	t.Parallel()
	listed := []string{manualIndex}
	for _, link := range linksIn(manualIndex) {
		listed = append(listed, link.file)
	}
	for _, page := range without(manualPages(t), listed) {
		t.Errorf("%s does not list %s", manualIndex, page)
	}
}

func TestManualNamesOnlyTestsThatExist(t *testing.T) {
	t.Parallel()
	var declared []string
	check(t, fs.WalkDir(repository, ".", func(file string, _ fs.DirEntry, err error) error {
		if name := path.Base(file); name == "node_modules" {
			return fs.SkipDir
		} else if strings.HasSuffix(name, "_test.go") {
			declared = append(declared, found(textOf(file), `(?m)^func (Test\w+)\(`)...)
		}
		return err
	}))
	for _, page := range append(manualPages(t), "README.md", "CONTRIBUTING.md") {
		for _, name := range without(found(textOf(page), `\bTest[A-Z]\w+`), declared) {
			t.Errorf("%s names %s, which does not exist", page, name)
		}
	}
}

func manualPages(t *testing.T) (pages []string) {
	check(t, fs.WalkDir(repository, "docs", func(file string, _ fs.DirEntry, err error) error {
		if path.Ext(file) == ".md" {
			pages = append(pages, file)
		}
		return err
	}))
	return pages
}

// proseOf returns a page without its code blocks, in which nothing is a link or a heading.
func proseOf(page string) string {
	return fencedCode.ReplaceAllString(string(must(fs.ReadFile(repository, page))), "")
}

func linksIn(page string) (links []manualLink) {
	for _, match := range markdownLink.FindAllStringSubmatch(inlineCode.ReplaceAllString(proseOf(page), "code"), -1) {
		file, anchor, _ := strings.Cut(match[1], "#")
		switch {
		case file == "":
			links = append(links, manualLink{page, anchor})
		case !urlScheme.MatchString(file):
			links = append(links, manualLink{path.Join(path.Dir(page), file), anchor})
		}
	}
	return links
}

// anchorsIn returns the anchors that GitHub gives a page's headings. It numbers those that repeat.
func anchorsIn(page string) (anchors []string) {
	if path.Ext(page) != ".md" {
		return nil
	}
	seen := map[string]int{}
	for _, match := range markdownHeading.FindAllStringSubmatch(proseOf(page), -1) {
		name := strings.ReplaceAll(notInAnchors.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")
		anchor := name
		if seen[name] > 0 {
			anchor += "-" + strconv.Itoa(seen[name])
		}
		seen[name]++
		anchors = append(anchors, anchor)
	}
	return anchors
}
