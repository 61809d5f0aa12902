package wasm_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tpgen/internal/release/wasm"
	"tpgen/internal/testkit/labtest"
	"tpgen/internal/testkit/programs"
)

func TestARewrittenModuleJumpsResumesAndRecovers(t *testing.T) {
	node := programs.Require(t, "node", "apt-get install nodejs")
	run := func(name string, args ...string) string {
		command := exec.CommandContext(t.Context(), name, args...)
		if name == "go" {
			command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
		} else {
			command.Env = []string{} // a module has little room for it
		}
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return strings.TrimSpace(string(output))
	}
	path := filepath.Join(t.TempDir(), "flow.wasm")
	run("go", "build", "-o", path, "testdata/flow.go")
	module := labtest.Must(os.ReadFile(path))
	labtest.Check(os.WriteFile(path, labtest.Must(wasm.Rewrite(module)), 0o666))
	// 27 takes 111 steps to reach 1, and 6 takes 8. There are 168 primes under 1,000.
	const want = "111 8 168 2001000 300 700"
	if got := run(node, filepath.Join(run("go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js"), path); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := wasm.Rewrite(module[:len(module)/2]); err == nil {
		t.Error("half a module is accepted")
	}
}
