-- The functions behind the :Zipper commands. Each acts on the current buffer. See :help zipper.
local choices = require("zipper.choices")
local compat = require("zipper.compat")
local markers = require("zipper.markers")
local server = require("zipper.server")
local status = require("zipper.status")

local M = {}

local PATIENCE_MS = 2000

---@class zipper.Result: zipper.Position
---@field stepping boolean
---@field message? string which the server shows by itself

--- Says what a step did, cut to one line, since more would wait for a key.
---@param result zipper.Result
local function echo(result)
  local text = ""
  if result.stepping then
    local thread, last = markers.focus(result), result.last
    text = last and ("Step %d, %s: %s"):format(result.steps, last.rule, last.explanation) or "At the start."
    if result.outcome == "finished" or result.outcome == "deadlock" then
      text = ("Step %d: %s."):format(result.steps, result.outcome)
    elseif result.outcome and thread and thread.message then
      text = ("Step %d: %s."):format(result.steps, thread.message)
    end
  end
  if vim.fn.strdisplaywidth(text) > vim.v.echospace then
    text = vim.fn.printf("%." .. math.max(vim.v.echospace - 1, 1) .. "S…", text)
  end
  vim.cmd("redraw")
  vim.api.nvim_echo({ { text } }, false, {})
end

--- Returns the client of a buffer, or says why it has none.
---@param buffer integer
---@return vim.lsp.Client?
local function client_of(buffer)
  -- A command may come before the server is up, as in nvim +ZipperStep.
  vim.wait(server.can_serve(buffer) and PATIENCE_MS or 0, function()
    return status.of(buffer) ~= nil
  end, 5)
  local client = status.of(buffer) and vim.lsp.get_client_by_id(status.of(buffer).client_id)
  if not client then
    vim.notify(server.why_detached(buffer), vim.log.levels.WARN)
  end
  return client
end

--- Sends a command. It waits a moment for the answer, so that a mapping can chain several.
---@param command string
---@param options? table
---@param buffer? integer
---@param on_result? fun(result: zipper.Result) called unless the command was refused
local function execute(command, options, buffer, on_result)
  buffer = buffer or vim.api.nvim_get_current_buf()
  local client = client_of(buffer)
  if not client then
    return
  end
  local is_waiting, conclude = true, nil
  local params = { command = command, arguments = { vim.uri_from_bufnr(buffer), options } }
  compat.call(client, "request", "workspace/executeCommand", params, function(failure, result)
    function conclude()
      if failure then
        vim.notify(failure.message, vim.log.levels.WARN)
      elseif not result.message then
        (on_result or echo)(result)
      end
    end
    if not is_waiting then
      conclude()
    end
  end, buffer)
  vim.wait(PATIENCE_MS, function()
    return conclude ~= nil
  end, 1)
  is_waiting = false
  if conclude then
    conclude()
  end
end

---@param command string
---@return fun(move?: zipper.Move)
local function mover(command)
  return function(given)
    local buffer = vim.api.nvim_get_current_buf()
    local function move_from(position)
      vim.cmd("redraw")
      choices.ask(position, given or {}, function(move)
        execute(command, move, buffer)
      end)
    end
    local position = (status.of(buffer) or {}).position
    if position then
      move_from(position)
    else
      execute("zipper.goTo", { steps = 0 }, buffer, move_from)
    end
  end
end

M.step = mover("zipper.step")
M.next = mover("zipper.next")
M.continue = mover("zipper.continue")

function M.back()
  execute("zipper.stepBack")
end

function M.rewind()
  execute("zipper.goTo", { steps = 0 })
end

function M.reset()
  execute("zipper.reset")
end

function M.state()
  execute("zipper.show")
end

function M.check()
  execute("zipper.check")
end

---@param client vim.lsp.Client
---@return lsp.Position
local function cursor(client)
  return vim.lsp.util.make_position_params(0, client.offset_encoding).position
end

function M.run_to()
  local client = client_of(vim.api.nvim_get_current_buf())
  if client then
    execute("zipper.runTo", cursor(client))
  end
end

--- Replays the finding on the cursor's line, or else the first.
function M.replay()
  local client = client_of(vim.api.nvim_get_current_buf())
  if client then
    local namespace = vim.lsp.diagnostic.get_namespace(client.id)
    local findings = vim.diagnostic.get(0, { namespace = namespace, lnum = vim.fn.line(".") - 1 })
    execute("zipper.replay", #findings > 0 and cursor(client) or nil)
  end
end

function M.lens()
  if client_of(vim.api.nvim_get_current_buf()) then
    vim.lsp.codelens.run()
  end
end

M.restart = server.restart

--- The verdict, such as "safe, 86 states", for a status line. It is empty for any other buffer.
---@param buffer? integer
---@return string
function M.verdict(buffer)
  local known = status.of(buffer ~= 0 and buffer or vim.api.nvim_get_current_buf())
  return known and known.summary or ""
end

return M
