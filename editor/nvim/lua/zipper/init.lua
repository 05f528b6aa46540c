-- The functions behind the :Zipper commands. Each acts on the current buffer. See :help zipper.
local choices = require("zipper.choices")
local compat = require("zipper.compat")
local server = require("zipper.server")
local status = require("zipper.status")

local M = {}

local PATIENCE_MS = 2000

---@class zipper.Result: zipper.Position
---@field stepping boolean
---@field message? string which the server shows by itself

--- Says something of a run, cut to one line, since more would wait for a key.
---@param text string
local function echo(text)
  if vim.fn.strdisplaywidth(text) > vim.v.echospace then
    text = vim.fn.printf("%." .. math.max(vim.v.echospace - 1, 1) .. "S…", text)
  end
  vim.cmd("redraw")
  vim.api.nvim_echo({ { text } }, false, {})
end

---@param result zipper.Result
local function tell_step(result)
  local words = result.ending or result.caption
  echo(result.stepping and (words and ("Step %d. %s"):format(result.visibleSteps, words) or "At the start.") or "")
end

---@param result zipper.Result
local function tell_rule(result)
  if result.ending or not result.last then
    return tell_step(result)
  end
  echo(("%s: %s"):format(result.last.rule, result.last.explanation))
end

---@param result zipper.Result
local function tell_thread(result)
  echo(("%s moves next."):format(result.current))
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
        (on_result or tell_step)(result)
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

--- The server's Next stops short of a choice, so that it can be offered.
---@param before zipper.Position
---@param after zipper.Position
---@return boolean
local function only_came_to_choice(before, after)
  return after.visibleSteps == before.visibleSteps and after.steps > before.steps and not after.ending
end

---@param command string
---@param ask fun(position: zipper.Position, given: zipper.Move, on_move: fun(move: zipper.Move))
---@param tell fun(result: zipper.Result)
---@return fun(move?: zipper.Move)
local function mover(command, ask, tell)
  return function(given)
    local buffer = vim.api.nvim_get_current_buf()
    local function move_from(position)
      vim.cmd("redraw")
      ask(position, given or {}, function(move)
        execute(command, next(move) and move or nil, buffer, function(result)
          if command == "zipper.next" and only_came_to_choice(position, result) then
            return move_from(result)
          end
          tell(result)
        end)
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

M.step = mover("zipper.step", choices.ask, tell_rule)
M.next = mover("zipper.next", choices.ask, tell_step)
M.continue = mover("zipper.continue", choices.ask, tell_step)
M.thread = mover("zipper.thread", choices.ask_for_thread, tell_thread)

function M.back()
  execute("zipper.stepBack", nil, nil, tell_rule)
end

function M.previous()
  execute("zipper.previous")
end

---@param units? integer by default, the time until the next event
function M.wait(units)
  execute("zipper.passTime", units and { units = units })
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

--- Opens the program as a model for another tool, in a new window.
---@param format string promela or uppaal
function M.export(format)
  local buffer = vim.api.nvim_get_current_buf()
  local client = client_of(buffer)
  if not client then
    return
  end
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, to = format }
  compat.call(client, "request", "zipper/export", params, function(failure, model)
    if failure then
      return vim.notify(failure.message, vim.log.levels.WARN)
    end
    vim.cmd("new")
    vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(model.text:gsub("\n$", "") .. "", "\n"))
    vim.bo.filetype = format == "uppaal" and "xml" or format
  end, buffer)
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
