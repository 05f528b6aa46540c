-- Drives a Neovim that runs in a terminal, as a user's does: keys go in, and the screen comes out.
local PATIENCE_MS = 120000

local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local running = {}

local Editor = { examples = vim.fn.fnamemodify(plugin, ":h:h") .. "/examples" }
Editor.__index = Editor

--- Starts Neovim in a new folder. Options: files (name to lines), init (lines of init.lua), path (for PATH), args.
function Editor.start(options)
  options = options or {}
  local self = setmetatable({ folder = vim.fn.tempname(), address = vim.fn.tempname() }, Editor)
  vim.fn.mkdir(self.folder)
  for name, lines in pairs(options.files or {}) do
    vim.fn.writefile(lines, self.folder .. "/" .. name)
  end
  local init = { ("vim.opt.runtimepath:prepend(%q)"):format(plugin), "vim.o.cmdheight = 6" }
  vim.fn.writefile(vim.list_extend(init, options.init or {}), self.folder .. "/init.lua")

  local command = { vim.v.progpath, "--clean", "-n", "-u", "init.lua", "--listen", self.address }
  local env = { PATH = options.path, XDG_CACHE_HOME = self.folder, XDG_STATE_HOME = self.folder }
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

--- Ends every editor, and returns the messages that they showed.
function Editor.quit_all()
  local messages = {}
  for _, editor in ipairs(running) do
    local _, text = pcall(function()
      editor:type("<C-c><Esc>")
      return editor:eval("vim.fn.execute('messages')")
    end)
    table.insert(messages, text)
    vim.fn.jobstop(editor.job)
  end
  running = {}
  return table.concat(messages, "\n")
end

return Editor
