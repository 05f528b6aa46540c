local test = ...
local Editor = require("editor")

local ZLS = vim.fn.exepath("zls")
local ZIG = { "#!/bin/sh", "echo 0.14.0" }
local FAULTY = { "x := 1", "assert x = 2" }
local COUNTING = { "n := 0", "while true do n := n + 1 end" }

test("Zig's zls is recognised, and the user is told what to do", function()
  local nvim = Editor.start({ files = { ["a.zl"] = FAULTY, ["zig/zls"] = ZIG }, path = "@/zig" })
  nvim:command("edit a.zl")
  nvim:see("zig/zls is not Zipper's zls. Zig's language server has the same name.")
  nvim:see("vim.g.zipper = { path =")
  nvim:command("checkhealth zipper")
  nvim:see("a.zl has no language server")
  nvim:command(("lua vim.g.zipper = { path = %q }"):format(ZLS))
  nvim:command("buffer a.zl | ZipperRestart")
  nvim:see_findings("assertion")
end)

test("Zig's zls is passed over if ours is further down the PATH", function()
  local nvim = Editor.open(FAULTY, { files = { ["zig/zls"] = ZIG }, path = "@/zig:" .. vim.env.PATH })
  nvim:see("Replay assertion")
  nvim:command("checkhealth zipper")
  nvim:see(ZLS .. ": zls (Zipper) ")
  nvim:see("zig/zls comes first on the PATH and is passed over")
  nvim:see("a.zl: unsafe")
end)

test("a missing zls is reported, and not blamed on Zig", function()
  local nvim = Editor.start({ files = { ["a.zl"] = FAULTY }, path = "@" })
  nvim:command("edit a.zl")
  nvim:see("zls was not found.")
end)

test("the budget is an option, and a search can be made longer", function()
  local nvim = Editor.open(COUNTING, { init = { "vim.g.zipper = { check = { maxStates = 1000 } }" } })
  nvim:see("unknown after 1,000 states")
  nvim:command("ZipperCheck")
  nvim:see("unknown after 4,000 states")
end)

test("a buffer is served once it has a name, after a new name, and when read again", function()
  local nvim = Editor.start()
  nvim:type(":setfiletype zipper<CR>iassert false<Esc>")
  nvim:command("ZipperStep")
  nvim:see("write it to a file first")
  for _, command in ipairs({ "write new.zl", "saveas newer.zl", "edit!", "bwipeout | edit newer.zl" }) do
    nvim:command(command)
    nvim:command("ZipperReplay")
    nvim:see_markers("ZipperFault assert false")
    nvim:command("ZipperReset")
    nvim:see_markers()
  end
end)

test("every command has help", function()
  local nvim = Editor.start()
  local commands = nvim:eval("vim.fn.getcompletion('Zipper', 'command')")
  assert(vim.tbl_contains(commands, "ZipperStep"))
  for _, command in ipairs(commands) do
    nvim:command("help :" .. command)
    nvim:wait_for("vim.fn.getline('.'):match('%*:(%a+)%*')", command)
  end
end)
