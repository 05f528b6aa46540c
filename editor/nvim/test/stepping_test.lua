local test = ...
local Editor = require("editor")

test("a finding is shown, explained, replayed and mended", function()
  local nvim = Editor.open(Editor.example("lost-update.zl"))
  nvim:see_findings("assertion")
  nvim:see("unsafe, 16 states, 1 error | Step | Run")

  nvim:type("/:= seen<CR>K")
  nvim:see("Assign in thread adder, from ↓2 to ↑2")
  nvim:see("Zipper path")

  nvim:type("gg")
  nvim:run_lens("Step")
  nvim:see("step 1: main SAssign")
  nvim:run_lens("Back")
  nvim:see("step 0 of 1")
  nvim:see_markers("ZipperActive count := 0")

  -- The only lens of its line, so there is no menu.
  nvim:type("/^assert<CR>")
  nvim:command("ZipperLens")
  nvim:see_markers("ZipperFault assert count = N")
  nvim:see("▶ final ↓0")
  nvim:run_lens("Back")
  nvim:see_markers("ZipperActive count := seen + 1")
  nvim:see("step 10 of 11")
  nvim:run_lens("Step")
  nvim:see_markers("ZipperFault assert count = N")

  nvim:type("/seen + 1<CR>cwcount<Esc>")
  nvim:see_findings()
  nvim:see_markers()
  nvim:see_no("Replay")
  nvim:wait_for("require('zipper').verdict():match('^%a+')", "safe")
end)

test("the paper's while loop goes round, and is stepped to its end", function()
  local nvim = Editor.open(Editor.example("paper-while.zl"))
  for step, node in ipairs({ "↓1", "↓2", "↑2", "↓3", "↑3", "↑1", "↓0" }) do
    nvim:command("ZipperStep")
    nvim:see(("▶ %s · step %d:"):format(node, step))
  end
  nvim:command("ZipperBack | ZipperBack | ZipperBack")
  nvim:see("▶ ↓3 · step 4 of 7: SFalse | Step | Next | Back | Continue | Rewind | Reset | x = true")
  nvim:see_markers("ZipperActive y := false")
  nvim:wait_for("vim.api.nvim_win_get_cursor(0)", { 13, 2 })
  nvim:command("ZipperRewind | ZipperNext")
  nvim:see_markers("ZipperActive x := true")
  nvim:command("ZipperContinue | ZipperContinue")
  nvim:see("Still running after")

  nvim:command("%s/e := true/e := false/")
  nvim:see_markers()
  nvim:command("ZipperStep")
  nvim:see("▶ ↑0 finished · step 1: SWhileF")
  nvim:command("ZipperReset")
  nvim:see_markers()
  nvim:see_no("▶")
end)

test("lenses refresh in every open buffer", function()
  local nvim = Editor.open({ "a := 1", "a := 2" }, {
    files = { ["other folder/b ü.zl"] = { "b := 1", "assert b = 2" } },
    args = { "-o", "a.zl", "other folder/b ü.zl" },
  })
  nvim:see("Replay assertion")
  nvim:command("ZipperNext | wincmd w | ZipperNext")
  nvim:see("Reset | a = 1")
  nvim:see("Reset | assertion fails: `b = 2` is false (b = 1) · b = 1")
  nvim:eval("vim.api.nvim_buf_call(1, require('zipper').next)")
  nvim:see("Reset | a = 2")
  nvim:eval("vim.api.nvim_buf_set_lines(1, 0, 1, true, { 'a :=' })")
  nvim:see_no("a = 2")
  nvim:see("Reset | assertion fails: `b = 2` is false (b = 1) · b = 1")
  nvim:wait_for("#require('zipper.compat').clients()", 1)
end)

test("a move asks for the thread and the value that its arguments leave open", function()
  local nvim = Editor.open({
    "thread a do",
    "  x := any in 1..3",
    "  z := any",
    "end",
    "thread b do",
    "  y := any in 0..5000",
    "end",
  })
  nvim:command("ZipperNext")
  nvim:see_markers("ZipperIdle x := any in 1..3", "ZipperIdle y := any in 0..5000")
  nvim:wait_for("vim.fn.getcompletion('ZipperNext ', 'cmdline')", { "a", "b" })
  nvim:command("ZipperNext")
  nvim:pick("a")
  nvim:see("step 2: SSeq | Choose 1 for a")
  nvim:command("ZipperNext a")
  nvim:see("which value?")
  nvim:pick("2")
  nvim:see_markers("ZipperActive z := any", "ZipperIdle y := any in 0..5000")
  nvim:command("ZipperNext b")
  nvim:see("An integer from 0 to 5000:")
  nvim:type("4321<CR>")
  nvim:see("y = 4321")
  nvim:command("ZipperNext false")
  nvim:see("z = false")
  nvim:command("ZipperBack | ZipperBack | ZipperStep nobody")
  nvim:see('"nobody"')
end)

test("replay and run-to start from the cursor", function()
  local nvim = Editor.open({ "x := any", "if x then", "  assert 1 = 2", "else", "  y := 1", "  assert y = 3", "end" })
  nvim:see_findings("assertion", "assertion")
  nvim:command("6 | ZipperReplay")
  nvim:see_markers("ZipperFault assert y = 3")
  nvim:command("1 | ZipperReplay")
  nvim:see_markers("ZipperFault assert 1 = 2")
  nvim:command("5 | ZipperRunTo")
  nvim:see_markers("ZipperActive y := 1")
end)

test("a deadlock marks each thread that waits", function()
  local nvim = Editor.open({ "x := 0", "thread a do await x = 1 end", "thread b do await x = 2 end" })
  nvim:command("ZipperReplay")
  nvim:see_markers("ZipperFault await x = 1", "ZipperFault await x = 2")
end)

test("a marker stands on its statement after characters of any width", function()
  local nvim = Editor.open({ "/* 𐐀 */ größe ← 1; 数 := größe × 2; skip\r" })
  nvim:command("ZipperNext")
  nvim:see_markers("ZipperActive 数 := größe × 2")
end)

test("the tutorial can be followed", function()
  local nvim = Editor.open(Editor.tutorial("tickets.zl"))
  nvim:command("ZipperStep")
  nvim:see("step 1: SSeq")

  nvim:set_lines(Editor.tutorial("race.zl"))
  nvim:see_findings("assertion")
  nvim:command("ZipperReplay")
  nvim:see_markers("ZipperFault assert sold <= 1")
  nvim:command("ZipperBack")
  nvim:see_no("▶ final")

  nvim:set_lines(Editor.tutorial("mended.zl"))
  nvim:see_findings()
  nvim:wait_for("require('zipper').verdict():match('^%a+')", "safe")
end)
