package e2e

import (
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
)

const (
	expressExample = "libs/typescript/examples/express"
	goExample      = "libs/client/examples/tutorial"
)

var (
	headingOrBlock = regexp.MustCompile("(?ms)^(##+) ([^\n]+)$|^```(\\w+)\n(.*?)^```")
	assignment     = regexp.MustCompile(`(?m)^(?:export )?([A-Z_]+)=.*$`)
	startsTheApp   = regexp.MustCompile(`(?m)^(node|go run) `)
	// makeTarget matches the commands whose results the test provides itself: a server, and the packed SDK.
	makeTarget = regexp.MustCompile(`(?m)^make (run|typescript)$`)
)

// codeBlock is one of the tutorial's. output is the text block that follows it, if any.
type codeBlock struct{ language, code, output string }

// tutorialFor returns the blocks that a reader sees who chooses one of the third-level headings.
func tutorialFor(choice string) (blocks []codeBlock) {
	chosen := true
	for _, match := range headingOrBlock.FindAllStringSubmatch(readFromRepository("docs/tutorial.md"), -1) {
		switch level, heading, language, code := match[1], match[2], match[3], match[4]; {
		case level != "":
			chosen = level == "##" || heading == choice
		case chosen && language == "text":
			blocks[len(blocks)-1].output = code
		case chosen:
			blocks = append(blocks, codeBlock{language: language, code: code})
		}
	}
	return blocks
}

func readFromRepository(file string) string { return string(must(fs.ReadFile(repository, file))) }

func TestTutorialShowsTheCodeThatRuns(t *testing.T) {
	t.Parallel()
	shown := func(choice, language string) (code []string) {
		for _, block := range tutorialFor(choice) {
			if block.language == language {
				code = append(code, block.code)
			}
		}
		return code
	}
	same(t, shown("Go", "go"), []string{readFromRepository(goExample + "/rollcall.go")})
	express := shown("Express", "js")
	same(t, express[0], readFromRepository(expressExample+"/rollcall.js"))
	for _, excerpt := range express[1:] {
		matches(t, readFromRepository(expressExample+"/app.js"), regexp.QuoteMeta(excerpt))
	}
	if lines := strings.Count(strings.Join(express, ""), "\n"); lines > 30 {
		t.Errorf("the Express integration has %d lines, want at most 30", lines)
	}
}

func TestTutorialWithExpressAndOkta(t *testing.T) {
	r := newTutorialReader(t, "okta")
	archive, err := packedSDK()
	check(t, err)
	check(t, os.Symlink(archive, filepath.Join(r.checkout, "bin/rollcall-sdk.tgz")))
	for _, name := range []string{".npmrc", "package.json", "app.js", "db.js", "rollcall.js"} {
		r.write(path.Join(expressExample, name), readFromRepository(path.Join(expressExample, name)))
	}
	r.follow(tutorialFor("Express"))
}

func TestTutorialWithGoAndEntra(t *testing.T) {
	r := newTutorialReader(t, "entra")
	check(t, os.CopyFS(filepath.Join(r.checkout, "libs/client"), must(fs.Sub(repository, "libs/client"))))
	r.write("go.work", "go 1.26.0\nuse ./libs/client\n")
	r.follow(tutorialFor("Go"))
}

// tutorialReader types the tutorial's commands into a copy of what they need from a checkout. Only the ports differ from the page.
type tutorialReader struct {
	t                            *testing.T
	checkout, appPort, serverURL string
	env                          []string
}

func newTutorialReader(t *testing.T, provider string) tutorialReader {
	t.Parallel()
	flags, _ := externalStores(t)
	server := serve(t, append(flags, "--demo")...)
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close()
	_, port, _ := strings.Cut(listener.Addr().String(), ":")

	r := tutorialReader{t, t.TempDir(), port, server.url, []string{"ROLLCALL_URL=" + server.url, "ROLLCALL_PROVIDER=" + provider, "PORT=" + port}}
	r.write("data/admin.key", adminKey)
	r.write("bin/variables", "")
	check(t, os.Symlink(binary, filepath.Join(r.checkout, "bin/rollcall")))
	return r
}

func (r tutorialReader) write(name, content string) {
	file := filepath.Join(r.checkout, name)
	check(r.t, os.MkdirAll(filepath.Dir(file), 0o700))
	check(r.t, os.WriteFile(file, []byte(content), 0o600))
}

// shell returns a command that has the variables which earlier ones set.
func (r tutorialReader) shell(code string) *exec.Cmd {
	code = strings.NewReplacer(":3000", ":"+r.appPort, "http://127.0.0.1:8080", r.serverURL).Replace(makeTarget.ReplaceAllString(code, ""))
	code = assignment.ReplaceAllString(code, "$0; declare -p $1 >>bin/variables")
	return withEnv(commandIn(r.checkout, "bash", "-ec", ". bin/variables\n"+code), r.env...)
}

func (r tutorialReader) follow(blocks []codeBlock) {
	if !slices.ContainsFunc(blocks, func(b codeBlock) bool { return strings.Contains(b.output, "signed out") }) {
		r.t.Fatal("nobody is signed out in these blocks")
	}
	for _, block := range blocks {
		switch {
		case block.language != "sh":
		case startsTheApp.MatchString(block.code):
			r.startApp(r.shell(block.code))
		case block.output == "":
			succeeds(r.t, r.shell(block.code))
		default:
			r.awaitOutput(block)
		}
	}
}

func (r tutorialReader) startApp(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // The app is a child of the shell, so both end as a group.
	app := must(spawn(cmd))
	r.t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		<-app.exited
	})
	app.await(r.t, "Listening on")
}

// awaitOutput asks again until the events have arrived, as the page tells its reader to.
func (r tutorialReader) awaitOutput(block codeBlock) {
	var got string
	defer func() { same(r.t, got, block.output) }()
	eventually(r.t, "this prints what the page shows:\n"+block.code, func() bool {
		got = succeeds(r.t, r.shell(block.code))
		return got == block.output
	})
}
