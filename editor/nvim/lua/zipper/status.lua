-- Keeps what the server last said of each buffer, and brings the lenses, hints and markers up to it.
local compat = require("zipper.compat")
local edits = require("zipper.edits")
local hints = require("zipper.hints")
local lenses = require("zipper.lenses")
local markers = require("zipper.markers")

local M = {}

--- These are the server's, in part. docs/language-server.md has all their fields.
---@class zipper.Status
---@field uri string
---@field verdict "invalid"|"checking"|"safe"|"unsafe"|"unknown"
---@field summary string
---@field position? zipper.Position
---@field client_id integer

---@class zipper.Position
---@field thread string
---@field node integer
---@field steps integer
---@field visibleSteps integer
---@field current? string
---@field caption? string
---@field ending? string
---@field outcome? "finished"|"stuck"|"assertion"|"invariant"|"deadlock"
---@field threads zipper.Thread[]
---@field choices zipper.Choice[]
---@field ahead? zipper.Move
---@field last? { thread: string, rule: string, explanation: string }

---@class zipper.Thread
---@field name string
---@field status "waiting"|"running"|"blocked"|"delayed"|"stuck"|"failed"|"stopped"|"finished"
---@field span lsp.Range

---@class zipper.Choice
---@field thread string
---@field text string
---@field count integer
---@field options? string[]
---@field first? boolean|integer
---@field last? boolean|integer

---@class zipper.Move
---@field thread? string
---@field value? boolean|integer

---@type table<integer, zipper.Status>
local statuses = {}

---@param buffer integer
---@return zipper.Status?
function M.of(buffer)
  return statuses[buffer]
end

--- The server knows a buffer by the name that it had when it was opened.
---@param buffer integer
---@return boolean
function M.was_renamed(buffer)
  return statuses[buffer] ~= nil and statuses[buffer].uri ~= vim.uri_from_bufnr(buffer)
end

--- Unlike vim.uri_to_bufnr, this makes no buffer for a document that was closed meanwhile.
---@param uri string
---@return integer?
local function buffer_at(uri)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.uri_from_bufnr(buffer) == uri then
      return buffer
    end
  end
end

---@param position? zipper.Position
---@return string?
local function point_of(position)
  return position and ("%d %s %d %s"):format(position.steps, position.thread, position.node, position.current)
end

--- The handler of zipper/status.
---@param status zipper.Status
---@param context lsp.HandlerContext
function M.receive(_, status, context)
  local buffer, client = buffer_at(status.uri), vim.lsp.get_client_by_id(context.client_id)
  if not buffer or not client or not compat.is_alive(client) then
    return
  end
  local before = statuses[buffer]
  status.client_id = client.id
  status.position = status.position ~= vim.NIL and status.position or nil
  statuses[buffer] = status

  if not before or before.client_id ~= client.id then
    edits.watch(buffer, client.id)
    lenses.enable(buffer)
    hints.enable(buffer)
  end
  if status.position or before and before.position then
    hints.refresh(client, buffer)
  end
  lenses.refresh(client, buffer)
  markers.show(buffer, status.position, client.offset_encoding)
  -- A status also comes with each edit and verdict, and those must not move the cursor.
  if status.position and point_of(status.position) ~= point_of(before and before.position) then
    markers.follow(buffer, status.position, client.offset_encoding)
  end
  vim.cmd("redrawstatus!")
end

---@param buffer integer
function M.forget(buffer)
  if statuses[buffer] then
    lenses.clear(statuses[buffer].client_id, buffer)
    hints.clear(buffer)
    markers.clear(buffer)
    statuses[buffer] = nil
  end
end

---@param client_id integer
function M.forget_client(client_id)
  for buffer, status in pairs(statuses) do
    if status.client_id == client_id then
      M.forget(buffer)
    end
  end
end

return M
