-- What went wrong in one version or another. make e2e-nvim-releases runs it on each.
local test = ...
local Editor = require("editor")

local FAULTY = { "x := 1", "assert x = 2" }
local COUNTING = { "n := 0", "while true do n := n + 1 end" }
local CLIENTS = "#require('zipper.compat').clients()"

--- A test of what came with Neovim 0.`least`.
local function test_from(least, name, body)
  if vim.fn.has("nvim-0." .. least) == 1 then
    test(name, body)
  end
end

test("the controls keep their order, and lenses follow steps after an edit", function()
  local nvim = Editor.open({ "", "thread a do x := 1; x := 2 end", "thread b do y := 1 end" })
  nvim:see("Step | Next | Run | safe, ")
  nvim:command("$put ='assert x = 1'")
  nvim:see("Step | Next | Run | unsafe, ")
  -- Neovim 0.12.2 stops refreshing its own lenses 200 ms after an edit.
  nvim:command("sleep 300m | ZipperNext")
  local controls = "Step | Next | Continue | Back | Previous | Rewind | Reset | Thread "
  nvim:see(controls .. "a")
  nvim:command("ZipperThread")
  nvim:see(controls .. "b")
  nvim:command("ZipperReset")
  nvim:see("Step | Next | Run | unsafe, ")
end)

test("the controls are in sight again after scrolling back to them", function()
  local nvim = Editor.open(vim.fn["repeat"]({ "skip" }, 200))
  nvim:see("Step | Next | Run | safe, ")
  nvim:type("G")
  nvim:see_no("Step | Next")
  nvim:type("gg")
  nvim:see("Step | Next")
end)

test_from(12, "lenses that the user has turned on everywhere show once", function()
  local nvim = Editor.open(FAULTY, { init = { "vim.lsp.codelens.enable(true)" } })
  nvim:see("Replay assertion")
  nvim:command("ZipperReplay")
  nvim:see("Continue | Back")
  assert(select(2, nvim:screen():gsub("Replay assertion", "")) == 1, nvim:screen())
end)

test("hints show the present step, and go with Reset", function()
  local nvim = Editor.open({ "x := 1", "x := x + 20", "x := x + 300", "skip" })
  nvim:see("safe, ")
  for _, value in ipairs({ 1, 21, 321 }) do
    nvim:command("ZipperNext")
    nvim:see_hints_with("x = " .. value)
  end
  nvim:command("ZipperReset")
  nvim:wait_for(Editor.HINTS, "")
end)

test_from(10, "hints that the user has turned off stay off", function()
  local nvim = Editor.open({ "x := 1", "x := 2", "x := 3" })
  nvim:command("ZipperNext")
  nvim:see_hints_with("x = 1")
  nvim:command("lua vim.lsp.inlay_hint.enable(false, { bufnr = 1 })")
  nvim:command("ZipperNext")
  nvim:see_markers("ZipperActive x := 3")
  nvim:wait_for("vim.lsp.inlay_hint.is_enabled({ bufnr = 1 })", false)
end)

test("all works after a restart, and after a crash with an edit since", function()
  local nvim = Editor.open(FAULTY, {
    files = { wrapper = { "#!/bin/sh", 'echo $$ >"$1.pid"', 'exec zls "$@"' } },
    init = { "vim.g.zipper = { path = './wrapper' }" },
  })
  nvim:command("ZipperReplay")
  nvim:see_markers("ZipperFault assert x = 2")
  nvim:command("ZipperRestart")
  nvim:see_markers()
  nvim:command("ZipperReplay")
  nvim:see_markers("ZipperFault assert x = 2")

  vim.loop.kill(tonumber(vim.fn.readfile(nvim.folder .. "/serve.pid")[1]), "sigkill")
  nvim:see_markers()
  nvim:see_no("Replay")
  nvim:command("%s/2/3/ | ZipperStep")
  nvim:see("The language server is not running. Try :ZipperRestart")
  nvim:command("ZipperRestart | ZipperReplay")
  nvim:see_markers("ZipperFault assert x = 3")
  nvim:command("%s/3/1/")
  nvim:see_findings()
  nvim:see("safe, ")
  nvim:command("edit!")
  nvim:see_findings("assertion")
  nvim:command("%s/2/1/")
  nvim:see_findings()
end)

test("a write leaves a stopped server stopped", function()
  local nvim = Editor.open(FAULTY)
  nvim:see_findings("assertion")
  nvim:command("lua local compat = require('zipper.compat'); compat.call(compat.clients()[1], 'stop')")
  nvim:wait_for(CLIENTS, 0)
  nvim:see_no("Replay")
  -- A command waits for a server that is starting.
  nvim:command("write | ZipperReplay")
  nvim:see("The language server is not running.")
  nvim:wait_for(CLIENTS, 0)
  nvim:command("ZipperRestart")
  nvim:see_findings("assertion")
end)

test_from(11, "a global root_markers gives no buffer a second client", function()
  local nvim = Editor.open(FAULTY, {
    files = { marker = {}, ["other/marker"] = {}, ["other/b.zl"] = FAULTY },
    init = { "vim.lsp.config('*', { root_markers = { 'marker' } })" },
  })
  for _, command in ipairs({ "ZipperRestart", "set filetype=zipper", "edit other/b.zl" }) do
    nvim:command(command)
    nvim:command("ZipperReplay")
    nvim:see_markers("ZipperFault assert x = 2")
    nvim:command("ZipperReset")
    nvim:see_markers()
    nvim:see_findings("assertion")
    nvim:wait_for(CLIENTS, 1)
  end
end)

test_from(11, "vim.lsp.config adds to the configuration", function()
  local config = "{ cmd = { 'env', 'zls' }, settings = { zipper = { check = { maxStates = 500 } } } }"
  local nvim = Editor.open(COUNTING, { init = { ("vim.lsp.config('zipper', %s)"):format(config) } })
  nvim:see("unknown after 500 states")
end)

test_from(11, "a foreign server given to vim.lsp.config is known by its answer", function()
  local answer = '{"jsonrpc":"2.0","id":1,"result":{"capabilities":{},"serverInfo":{"name":"zls"}}}'
  local reply = ("printf 'Content-Length: %d\\r\\n\\r\\n%s'"):format(#answer, answer)
  local nvim = Editor.open(FAULTY, {
    files = { zig = { "#!/bin/sh", "read -r header", reply, "exec cat >/dev/null" } },
    init = { "vim.lsp.config('zipper', { cmd = { './zig' } })" },
  })
  nvim:see("is not Zipper's zls")
  nvim:wait_for(CLIENTS, 0)
end)

test("the manual's line for the runtime path installs the plugin", function()
  Editor.open(FAULTY, { install = Editor.snippet("runtimepath") }):see_findings("assertion")
end)

test("the manual's line for lazy.nvim installs the plugin, where the other would not", function()
  local function set_up(before, specs)
    local install = vim.list_extend(before, { "require('imitated_lazy')({", table.concat(specs, " "), "})" })
    return Editor.open(FAULTY, { install = install })
  end
  set_up(Editor.snippet("runtimepath"), {}):wait_for("vim.fn.exists(':ZipperNext')", 0)
  set_up({}, Editor.snippet("dir =")):see_findings("assertion")
end)
