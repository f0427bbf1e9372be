package mentions

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
)

// node is a JSON value. Unlike a map, it keeps each of two equal keys, as the stored text does.
type node struct {
	// key is the name that it has in its object, in lower case.
	key string
	// text is that of a string or a number. Other values have none.
	text     string
	list     bool
	children []node
}

// unreadable stands for what was cut off in the middle. It is nobody's id.
const unreadable = "…"

// parse reads a body. If it may have been cut short, whatever follows the last whole value becomes an unreadable one.
func parse(body string, mayBeCut bool) (root node, ok bool) {
	if body == "" {
		return root, true
	}
	decoder := json.NewDecoder(strings.NewReader(body))
	decoder.UseNumber()
	err := root.read(decoder)
	if err == nil {
		return root, body[0] == '{' && int(decoder.InputOffset()) == len(body)
	}
	return root, mayBeCut && body[0] == '{' && (errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF))
}

func (n *node) read(decoder *json.Decoder) error {
	token, err := decoder.Token()
	if err != nil {
		n.text = unreadable
		return err
	}
	switch token := token.(type) {
	case string:
		n.text = token
	case json.Number:
		n.text = token.String()
	case json.Delim:
		n.list = token == '['
		return n.readChildren(decoder)
	}
	return nil
}

func (n *node) readChildren(decoder *json.Decoder) error {
	for decoder.More() {
		var name, child node
		if !n.list {
			if err := name.read(decoder); err != nil {
				return err
			}
		}
		child.key = strings.ToLower(name.text)
		err := child.read(decoder)
		if n.children = append(n.children, child); err != nil {
			return err
		}
	}
	_, err := decoder.Token()
	return err
}

// texts returns those of the children that have one of some keys.
func (n node) texts(keys ...string) (texts []string) {
	for _, child := range n.children {
		if slices.Contains(keys, child.key) && child.text != "" {
			texts = append(texts, child.text)
		}
	}
	return texts
}

// blank reports whether there is no text anywhere in the value.
func (n node) blank() bool {
	return n.text == "" && !slices.ContainsFunc(n.children, func(child node) bool { return !child.blank() })
}

// elements returns those of a list, or else the value itself.
func (n node) elements() []node {
	if n.list {
		return n.children
	}
	return []node{n}
}
