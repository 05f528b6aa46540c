-- What went wrong in one version or another. Neovim 0.7 imitates the later ones; any other is tested as it is.
local test = ...
local Editor = require("editor")

local FAULTY = { "x := 1", "assert x = 2" }
local COUNTING = { "n := 0", "while true do n := n + 1 end" }
local CLIENTS = "#require('zipper.compat').clients()"

local imitates = vim.fn.has("nvim-0.8") == 0

--- Runs a test on this Neovim and on the imitations, as far as they are at least the given version.
local function test_from(least, name, body)
  if vim.fn.has("nvim-0." .. least) == 1 then
    test(name, body)
  end
  for minor = math.max(least, 10), imitates and 12 or 0 do
    test(("%s (imitating 0.%d)"):format(name, minor), function()
      body(minor)
    end)
  end
end

test_from(7, "hints show the present step, and go with Reset", function(minor)
  local nvim = Editor.open({ "x := 1", "x := x + 20", "x := x + 300", "skip" }, { imitate = minor })
  nvim:see("safe, ")
  for _, value in ipairs({ 1, 21, 321 }) do
    nvim:command("ZipperNext")
    nvim:see_hints_with("x = " .. value)
  end
  nvim:command("ZipperReset")
  nvim:wait_for(Editor.HINTS, "")
end)

test_from(10, "hints that the user has turned off stay off", function(minor)
  local nvim = Editor.open({ "x := 1", "x := 2", "x := 3" }, { imitate = minor })
  nvim:command("ZipperNext")
  nvim:see_hints_with("x = 1")
  nvim:command("lua vim.lsp.inlay_hint.enable(false, { bufnr = 1 })")
  nvim:command("ZipperNext")
  nvim:see_markers("ZipperActive x := 3")
  nvim:wait_for("vim.lsp.inlay_hint.is_enabled({ bufnr = 1 })", false)
end)

test_from(7, "all works after a restart, and after a crash with an edit since", function(minor)
  local nvim = Editor.open(FAULTY, {
    imitate = minor,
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

test_from(7, "a write leaves a stopped server stopped", function(minor)
  local nvim = Editor.open(FAULTY, { imitate = minor })
  nvim:see_findings("assertion")
  nvim:command("lua vim.lsp.stop_client(require('zipper.compat').clients())")
  nvim:wait_for(CLIENTS, 0)
  nvim:see_no("Replay")
  -- A command waits for a server that is starting.
  nvim:command("write | ZipperReplay")
  nvim:see("The language server is not running.")
  nvim:wait_for(CLIENTS, 0)
  nvim:command("ZipperRestart")
  nvim:see_findings("assertion")
end)

test_from(11, "a global root_markers gives no buffer a second client", function(minor)
  local nvim = Editor.open(FAULTY, {
    imitate = minor,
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

test_from(11, "vim.lsp.config adds to the configuration", function(minor)
  local config = "{ cmd = { 'env', 'zls' }, settings = { zipper = { check = { maxStates = 500 } } } }"
  local nvim = Editor.open(COUNTING, { imitate = minor, init = { ("vim.lsp.config('zipper', %s)"):format(config) } })
  nvim:see("unknown after 500 states")
end)

test_from(11, "a foreign server given to vim.lsp.config is known by its answer", function(minor)
  local answer = '{"jsonrpc":"2.0","id":1,"result":{"capabilities":{},"serverInfo":{"name":"zls"}}}'
  local reply = ("printf 'Content-Length: %d\\r\\n\\r\\n%s'"):format(#answer, answer)
  local nvim = Editor.open(FAULTY, {
    imitate = minor,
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
    local install = vim.tbl_flatten({ before, "require('imitations.lazy')({", specs, "})" })
    return Editor.open(FAULTY, { imitate = 11, install = install })
  end
  set_up(Editor.snippet("runtimepath"), {}):wait_for("vim.fn.exists(':ZipperNext')", 0)
  set_up({}, Editor.snippet("dir =")):see_findings("assertion")
end)
