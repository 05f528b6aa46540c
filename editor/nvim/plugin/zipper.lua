if vim.g.loaded_zipper then
  return
end
vim.g.loaded_zipper = 1

---@class zipper.Arguments
---@field nargs string
---@field parse fun(text: string): any
---@field complete? fun(typed: string): string[]

---@type zipper.Arguments
local MOVE = {
  nargs = "*",
  parse = function(text)
    return require("zipper.choices").parse(text)
  end,
  complete = function(typed)
    return require("zipper.choices").complete(typed)
  end,
}

--- What is no number goes to the server as it is, to be refused by name.
---@type zipper.Arguments
local UNITS = {
  nargs = "?",
  parse = function(text)
    return tonumber(text) or text ~= "" and text or nil
  end,
}

---@type zipper.Arguments
local FORMAT = {
  nargs = "+",
  parse = vim.trim,
  complete = function(typed)
    return vim.tbl_filter(function(format)
      return vim.startswith(format, typed)
    end, { "promela", "uppaal" })
  end,
}

---@param name string
---@param action string a function of the module zipper
---@param description string
---@param arguments? zipper.Arguments
local function command(name, action, description, arguments)
  vim.api.nvim_create_user_command(name, function(call)
    require("zipper")[action](arguments and arguments.parse(call.args))
  end, {
    desc = description,
    bar = true,
    nargs = arguments and arguments.nargs or 0,
    complete = arguments and arguments.complete,
  })
end

command("ZipperStep", "step", "Apply one rule", MOVE)
command("ZipperNext", "next", "Take one visible step", MOVE)
command("ZipperContinue", "continue", "Run to the end, a failure or the next choice", MOVE)
command("ZipperThread", "thread", "Change the thread that moves next", MOVE)
command("ZipperWait", "wait", "Let time pass", UNITS)
command("ZipperPrevious", "previous", "Take back one visible step")
command("ZipperBack", "back", "Take back one rule")
command("ZipperRewind", "rewind", "Go to the start of the run, keeping it")
command("ZipperReset", "reset", "Stop stepping")
command("ZipperReplay", "replay", "Load the run that leads to a finding")
command("ZipperRunTo", "run_to", "Run to the statement at the cursor")
command("ZipperState", "state", "Show the position and the variables")
command("ZipperCheck", "check", "Show the verdict, or search longer")
command("ZipperExport", "export", "Open the program as a model for SPIN or UPPAAL", FORMAT)
command("ZipperLens", "lens", "Run a lens of this line")
command("ZipperRestart", "restart", "Restart the language server")

require("zipper.server").enable()

-- A plugin manager indexes the help; a bare runtime path does not.
local doc = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h") .. "/doc"
if vim.fn.getftime(doc .. "/tags") < vim.fn.getftime(doc .. "/zipper.txt") then
  vim.cmd("silent! helptags " .. vim.fn.fnameescape(doc))
end
