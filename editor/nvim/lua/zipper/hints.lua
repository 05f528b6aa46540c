-- Keeps the inlay hints at the step that the markers show.
local compat = require("zipper.compat")

local M = {}

local namespace = vim.api.nvim_create_namespace("zipper.hints")

--- The priority that puts a hint to the right of a line's lenses, so that they keep their place.
local AFTER_LENSES = 5000

--- The request whose answer a buffer waits for.
---@type table<integer, table>
local awaited = {}

vim.cmd("highlight default link LspInlayHint NonText")

---@param buffer integer
function M.enable(buffer)
  if vim.lsp.inlay_hint then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

---@param buffer integer
function M.clear(buffer)
  awaited[buffer] = nil
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
end

--- Stands in for the inlay hints that came with 0.10. The server puts all of them at the ends of lines.
---@param client vim.lsp.Client
---@param buffer integer
local function draw(client, buffer)
  local params = {
    textDocument = { uri = vim.uri_from_bufnr(buffer) },
    range = {
      start = { line = 0, character = 0 },
      ["end"] = { line = vim.api.nvim_buf_line_count(buffer), character = 0 },
    },
  }
  awaited[buffer] = params
  compat.call(client, "request", "textDocument/inlayHint", params, function(_, hints)
    if awaited[buffer] ~= params then
      return
    end
    M.clear(buffer)
    for _, hint in ipairs(hints or {}) do
      if hint.position.line < vim.api.nvim_buf_line_count(buffer) then
        local look = { virt_text = { { hint.label, "LspInlayHint" } }, hl_mode = "combine", priority = AFTER_LENSES }
        vim.api.nvim_buf_set_extmark(buffer, namespace, hint.position.line, 0, look)
      end
    end
  end, buffer)
end

--- Neovim draws a line's hints once for each version of the text, and a step changes no text. Turning them off and on
--- makes it draw them again. They stay off if the user has turned them off.
---@param client vim.lsp.Client
---@param buffer integer
function M.refresh(client, buffer)
  local native, filter = vim.lsp.inlay_hint, { bufnr = buffer }
  if not native then
    draw(client, buffer)
  elseif native.is_enabled(filter) then
    native.enable(false, filter)
    native.enable(true, filter)
  end
end

return M
