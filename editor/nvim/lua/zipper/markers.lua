-- Marks the statement at which each thread stands.
local compat = require("zipper.compat")

local M = {}

local namespace = vim.api.nvim_create_namespace("zipper")

--- The priorities put a marker above syntax, semantic tokens and the signs of diagnostics.
local TONES = {
  idle = { group = "ZipperIdle", sign = "▷", colour = "Visual", sign_colour = "DiagnosticInfo", priority = 201 },
  active = { group = "ZipperActive", sign = "▶", colour = "Search", sign_colour = "DiagnosticInfo", priority = 202 },
  fault = { group = "ZipperFault", sign = "▶", colour = "Error", sign_colour = "DiagnosticError", priority = 203 },
}

for _, tone in pairs(TONES) do
  vim.cmd(("highlight default link %s %s"):format(tone.group, tone.colour))
  vim.cmd(("highlight default link %sSign %s"):format(tone.group, tone.sign_colour))
end

--- The thread that Next moves or, if none can, the last that did.
---@param position zipper.Position
---@return string
local function active(position)
  return position.current or position.thread
end

---@param thread zipper.Thread
---@param position zipper.Position
local function tone_of(thread, position)
  local is_deadlocked = thread.status == "blocked" and position.outcome == "deadlock"
  if thread.status == "stuck" or thread.status == "failed" or is_deadlocked then
    return TONES.fault
  end
  return thread.name == active(position) and TONES.active or TONES.idle
end

--- The threads under way or, at the end of the run, the last to finish.
---@param position zipper.Position
---@return zipper.Thread[]
local function marked(position)
  return vim.tbl_filter(function(thread)
    if position.outcome == "finished" then
      return thread.name == position.thread
    end
    return not vim.tbl_contains({ "waiting", "stopped", "finished" }, thread.status)
  end, position.threads)
end

--- The thread to look at: one that fails at the end of the run, or else the active one.
---@param position zipper.Position
---@return zipper.Thread?
local function focus(position)
  local threads = marked(position)
  local mover
  for _, thread in ipairs(threads) do
    if (thread.status == "stuck" or thread.status == "failed") and not position.ahead then
      return thread
    end
    mover = thread.name == active(position) and thread or mover
  end
  return mover or threads[1]
end

--- The text may have changed since the server saw it, so this keeps within the buffer.
---@param buffer integer
---@param place lsp.Position
---@param encoding string
---@return integer row, integer column
local function locate(buffer, place, encoding)
  local row = math.min(place.line, vim.api.nvim_buf_line_count(buffer) - 1)
  local line = vim.api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]
  return row, compat.byte_index(line, encoding, place.character)
end

---@param buffer integer
function M.clear(buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
end

---@param buffer integer
---@param position? zipper.Position
---@param encoding string
function M.show(buffer, position, encoding)
  M.clear(buffer)
  for _, thread in ipairs(position and marked(position) or {}) do
    local tone = tone_of(thread, position)
    local row, column = locate(buffer, thread.span.start, encoding)
    local end_row, end_column = locate(buffer, thread.span["end"], encoding)
    local function mark(look)
      vim.api.nvim_buf_set_extmark(buffer, namespace, row, column, look)
    end
    mark({ end_row = end_row, end_col = end_column, hl_group = tone.group, priority = tone.priority })
    mark({ sign_text = tone.sign, sign_hl_group = tone.group .. "Sign", priority = tone.priority })
  end
end

--- Puts the cursor on the statement that runs next.
---@param buffer integer
---@param position zipper.Position
---@param encoding string
function M.follow(buffer, position, encoding)
  local window = vim.api.nvim_get_current_buf() == buffer and 0 or vim.fn.bufwinid(buffer)
  local thread = focus(position)
  if thread and window ~= -1 and not vim.fn.mode():find("^[iR]") then
    local row, column = locate(buffer, thread.span.start, encoding)
    vim.api.nvim_win_set_cursor(window, { row + 1, column })
    vim.api.nvim_win_call(window, function()
      vim.cmd("silent! foldopen!")
    end)
  end
end

return M
