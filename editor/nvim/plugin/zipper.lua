if vim.g.loaded_zipper then
  return
end
vim.g.loaded_zipper = 1

---@param name string
---@param action string a function of the module zipper
---@param description string
---@param takes_move? boolean
local function command(name, action, description, takes_move)
  vim.api.nvim_create_user_command(name, function(call)
    require("zipper")[action](takes_move and require("zipper.choices").parse(call.args) or nil)
  end, {
    desc = description,
    bar = true,
    nargs = takes_move and "*" or 0,
    complete = takes_move and function(typed)
      return require("zipper.choices").complete(typed)
    end or nil,
  })
end

command("ZipperStep", "step", "Apply one rule", true)
command("ZipperNext", "next", "Take one visible step", true)
command("ZipperContinue", "continue", "Run to the end, a failure or the next choice", true)
command("ZipperBack", "back", "Take back one rule")
command("ZipperRewind", "rewind", "Go to the start of the run, keeping it")
command("ZipperReset", "reset", "Stop stepping")
command("ZipperReplay", "replay", "Load the run that leads to a finding")
command("ZipperRunTo", "run_to", "Run to the statement at the cursor")
command("ZipperState", "state", "Show the position and the variables")
command("ZipperCheck", "check", "Show the verdict, or search longer")
command("ZipperLens", "lens", "Run a lens of this line")
command("ZipperRestart", "restart", "Restart the language server")

require("zipper.server").enable()

-- A plugin manager indexes the help; a bare runtime path does not.
local doc = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h") .. "/doc"
if vim.fn.getftime(doc .. "/tags") < vim.fn.getftime(doc .. "/zipper.txt") then
  vim.cmd("silent! helptags " .. vim.fn.fnameescape(doc))
end
