-- Drives a Neovim that runs in a terminal, as a user's does: keys go in, and the screen comes out.
local PATIENCE_MS = 120000

local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local running = {}

local Editor = {}
Editor.__index = Editor

Editor.examples = vim.fn.fnamemodify(plugin, ":h:h") .. "/examples"

--- The lines of one of the repository's examples.
function Editor.example(name)
  return vim.fn.readfile(Editor.examples .. "/" .. name)
end

--- The lines of one of the tutorial's programs.
function Editor.tutorial(title)
  local page = table.concat(vim.fn.readfile(Editor.examples .. "/../docs/tutorial.md"), "\n")
  return vim.split(page:match('```zl title="' .. vim.pesc(title) .. '"\n(.-)\n```'), "\n")
end

--- The lines of the Lua block on the editors' page that holds a text, with this checkout for the one that it names.
function Editor.snippet(text)
  local page = table.concat(vim.fn.readfile(Editor.examples .. "/../docs/editors.md"), "\n")
  for block in page:gmatch("```lua\n(.-)\n```") do
    if block:find(text, 1, true) then
      return vim.split(block:gsub("~/src/zipper/editor/nvim", (plugin:gsub("%%", "%%%%"))) .. "", "\n")
    end
  end
  error("the manual has no snippet with " .. text)
end

--- Starts Neovim on a.zl, which has these lines.
function Editor.open(lines, options)
  return Editor.start(vim.tbl_deep_extend("keep", options or {}, { files = { ["a.zl"] = lines }, args = { "a.zl" } }))
end

--- Starts Neovim in a new folder. Options: files (name to lines; one that starts with #! is executable),
--- init (lines of init.lua), install (the lines of it that bring the plugin in), path (for PATH, with @ for the
--- folder) and args.
function Editor.start(options)
  options = options or {}
  local self = setmetatable({ folder = vim.fn.tempname(), address = vim.fn.tempname() }, Editor)
  vim.fn.mkdir(self.folder)
  for name, lines in pairs(options.files or {}) do
    local path = self.folder .. "/" .. name
    vim.fn.mkdir(vim.fn.fnamemodify(path, ":h"), "p")
    vim.fn.writefile(lines, path)
    vim.fn.setfperm(path, vim.startswith(lines[1] or "", "#!") and "rwx------" or "rw-------")
  end
  local init = {
    ("package.path = %q .. package.path"):format(plugin .. "/test/?.lua;"),
    "vim.o.cmdheight = 6",
    -- conda-forge's 0.10 lacks the parser with which Neovim colours a hover.
    "if not vim.api.nvim_get_runtime_file('parser/markdown.*', false)[1] then",
    "  vim.treesitter.start = function() end",
    "end",
  }
  vim.list_extend(init, options.install or { ("vim.opt.runtimepath:prepend(%q)"):format(plugin) })
  vim.fn.writefile(vim.list_extend(init, options.init or {}), self.folder .. "/init.lua")

  local command = { vim.v.progpath, "--clean", "-n", "-u", "init.lua", "--listen", self.address }
  local env = {
    PATH = options.path and options.path:gsub("@", self.folder),
    VIMRUNTIME = vim.env.VIMRUNTIME,
    XDG_CACHE_HOME = self.folder,
    XDG_STATE_HOME = self.folder,
  }
  vim.cmd("set columns=200 lines=60 | enew!")
  self.terminal = vim.api.nvim_get_current_buf()
  self.job = vim.fn.termopen(vim.list_extend(command, options.args or {}), { cwd = self.folder, env = env })
  table.insert(running, self)

  self:wait("Neovim to listen", function()
    local ok, channel = pcall(vim.fn.sockconnect, "pipe", self.address, { rpc = true })
    self.channel = ok and channel > 0 and channel or nil
    return self.channel
  end)
  self:wait_for("vim.v.vim_did_enter", 1)
  return self
end

function Editor:is_blocked()
  return vim.rpcrequest(self.channel, "nvim_get_mode").blocking
end

--- Evaluates a Lua expression there.
function Editor:eval(expression)
  return vim.rpcrequest(self.channel, "nvim_exec_lua", "return " .. expression, {})
end

function Editor:set_lines(lines)
  vim.rpcrequest(self.channel, "nvim_buf_set_lines", 0, 0, -1, true, lines)
end

function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

function Editor:command(text)
  self:type(":" .. text:gsub("<", "<lt>") .. "<CR>")
end

function Editor:screen()
  return table.concat(vim.api.nvim_buf_get_lines(self.terminal, 0, -1, false), "\n")
end

function Editor:wait(what, condition)
  if not vim.wait(tonumber(vim.env.ZIPPER_PATIENCE_MS) or PATIENCE_MS, condition, 50) then
    error(("timed out waiting for %s; the screen:\n%s"):format(what, self:screen():gsub("%s+\n", "\n")), 0)
  end
end

--- Waits until a Lua expression has the wanted value.
function Editor:wait_for(expression, wanted)
  local seen
  local ok, failure = pcall(self.wait, self, expression .. " to be " .. vim.inspect(wanted), function()
    if self:is_blocked() then
      return false
    end
    seen = self:eval(expression)
    return vim.deep_equal(seen, wanted)
  end)
  assert(ok, ("saw %s, and %s"):format(vim.inspect(seen), failure))
end

function Editor:see(text)
  self:wait(("%q to show"):format(text), function()
    return self:screen():find(text, 1, true) ~= nil
  end)
end

function Editor:see_no(text)
  self:wait(("%q to go"):format(text), function()
    return not self:screen():find(text, 1, true)
  end)
end

--- Answers the numbered menu that is about to show.
function Editor:pick(title)
  local number
  self:wait(("%q to be offered"):format(title), function()
    -- Earlier menus may still be on the screen, above this one.
    local menu = self:screen():match(".*\n(1: .*Type number[^\n]*:)%s*$") or ""
    number = ("\n" .. menu):match("\n(%d+): " .. vim.pesc(title) .. "[ \n]")
    return number
  end)
  self:type(number .. "<CR>")
end

--- Runs a lens, from the first line that matches or else from the cursor's.
function Editor:run_lens(title, line)
  if line then
    self:type("gg/" .. line .. "<CR>")
  end
  self:command("ZipperLens")
  self:pick(title)
end

--- Waits for the highlighted statements, each as its group and its text.
function Editor:see_markers(...)
  self:wait_for(
    [[vim.tbl_map(function(mark)
      local text = vim.fn.getline(mark[2] + 1):sub(mark[3] + 1, mark[4].end_col)
      return mark[4].hl_group .. " " .. text
    end, vim.tbl_filter(function(mark)
      return mark[4].hl_group
    end, vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace("zipper"), 0, -1, { details = true })))]],
    { ... }
  )
end

--- An expression for the text of the current buffer's inlay hints, whoever draws them.
Editor.HINTS = [[(function()
  local texts = {}
  for name, id in pairs(vim.api.nvim_get_namespaces()) do
    local marks = name:find("hint") and vim.api.nvim_buf_get_extmarks(0, id, 0, -1, { details = true })
    for _, mark in ipairs(marks or {}) do
      for _, chunk in ipairs(mark[4].virt_text) do
        table.insert(texts, chunk[1])
      end
    end
  end
  return table.concat(texts, " ")
end)()]]

--- Waits until some hint has these words.
function Editor:see_hints_with(words)
  self:wait_for(("(%s .. ' '):find(%q) ~= nil"):format(Editor.HINTS, vim.pesc(words) .. "%W"), true)
end

--- Waits for the codes of the current buffer's diagnostics.
function Editor:see_findings(...)
  self:wait_for("vim.tbl_map(function(d) return d.code or d.user_data.lsp.code end, vim.diagnostic.get(0))", { ... })
end

--- Ends every editor, and returns the messages that they showed.
function Editor.quit_all()
  local messages = {}
  for _, editor in ipairs(running) do
    local _, text = pcall(function()
      -- An interrupt would show as an error in a command that is still drawing.
      editor:type(editor:is_blocked() and "<C-c><Esc>" or "<Esc>")
      return editor:eval("vim.fn.execute('messages')")
    end)
    table.insert(messages, text)
    vim.fn.jobstop(editor.job)
  end
  running = {}
  return table.concat(messages, "\n")
end

return Editor
