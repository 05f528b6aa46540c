-- Sends a buffer's edits where Neovim has stopped doing so.
--
-- An edit that is made while a buffer has no client, as after a crash, ends Neovim's listening to that buffer. It
-- still counts the buffer as listened to, so no later client gets its edits. This holds from 0.7 to 0.11 at least.
local compat = require("zipper.compat")

local M = {}

---@class zipper.Watch
---@field client_id integer
---@field is_unheard boolean whether Neovim missed the last edit

---@type table<integer, zipper.Watch>
local watches = {}

---@param buffer integer
---@param client_id integer
local function send_text(buffer, client_id)
  local client = vim.lsp.buf_is_attached(buffer, client_id) and vim.lsp.get_client_by_id(client_id)
  if not client then
    return
  end
  local version = vim.api.nvim_buf_get_changedtick(buffer)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n") .. "\n"
  -- Neovim drops hints and tokens that are not of this version.
  vim.lsp.util.buf_versions[buffer] = version
  compat.call(client, "notify", "textDocument/didChange", {
    textDocument = { uri = vim.uri_from_bufnr(buffer), version = version },
    contentChanges = { { text = text } },
  })
end

--- Call this after the client has attached, so that Neovim hears of each edit first.
---@param buffer integer
---@param client_id integer
function M.watch(buffer, client_id)
  local watch = { client_id = client_id, is_unheard = (watches[buffer] or {}).is_unheard or false }
  watches[buffer] = watch
  local function catch_up()
    if watch.is_unheard and watches[buffer] == watch then
      send_text(buffer, client_id)
    end
  end
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, tick)
      watch.is_unheard = vim.lsp.util.buf_versions[buffer] ~= tick
      catch_up()
      return watches[buffer] ~= watch
    end,
    on_reload = catch_up,
  })
  catch_up()
end

--- Closes the document of a buffer that is being unloaded, since Neovim would miss that too.
---@param buffer integer
function M.close(buffer)
  local watch = watches[buffer]
  if watch and watch.is_unheard and vim.lsp.buf_is_attached(buffer, watch.client_id) then
    vim.lsp.buf_detach_client(buffer, watch.client_id)
  end
end

return M
