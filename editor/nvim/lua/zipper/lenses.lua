-- Shows the lenses in the server's order, and keeps them at the step that the markers show.
local compat = require("zipper.compat")

local M = {}

--- Since 0.12, Neovim takes no lenses from a plugin. It shuffles those that it fetches, and 0.12.2 stops refreshing
--- them after an edit. So there they are drawn here; its codelens.run() fetches its own.
local is_drawn_here = vim.lsp.codelens.enable ~= nil

local namespace = vim.api.nvim_create_namespace("zipper.lenses")

vim.cmd("highlight default link LspCodeLens NonText | highlight default link LspCodeLensSeparator LspCodeLens")

--- What stands above the first line is out of sight unless the window is scrolled to it.
local function reveal_first_row()
  if vim.fn.line("w0") == 1 then
    vim.fn.winrestview({ topfill = 1 })
  end
end

---@param buffer integer
---@param lenses lsp.CodeLens[]
local function draw(buffer, lenses)
  local rows = {}
  for _, lens in ipairs(lenses) do
    local line = lens.range.start.line
    local text = vim.api.nvim_buf_get_lines(buffer, line, line + 1, false)[1]
    if text then
      local gap = rows[line] and " | " or text:match("^%s*")
      rows[line] =
        vim.list_extend(rows[line] or {}, { { gap, "LspCodeLensSeparator" }, { lens.command.title, "LspCodeLens" } })
    end
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for line, chunks in pairs(rows) do
    vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, { virt_lines = { chunks }, virt_lines_above = true })
  end
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    vim.api.nvim_win_call(window, reveal_first_row)
  end
end

--- Neovim sorts a line's lenses by column, and shuffles those that share one, as the controls do.
---@param lenses lsp.CodeLens[]
---@return lsp.CodeLens[]
local function number(lenses)
  for index, lens in ipairs(lenses) do
    lens.range.start.character = index
  end
  return lenses
end

---@param buffer integer
function M.enable(buffer)
  if not is_drawn_here then
    return
  end
  vim.lsp.codelens.enable(false, { bufnr = buffer })
  vim.api.nvim_create_autocmd("CursorMoved", {
    group = vim.api.nvim_create_augroup("zipper.lenses." .. buffer, {}),
    buffer = buffer,
    callback = function()
      if vim.fn.line(".") == 1 then
        reveal_first_row()
      end
    end,
  })
end

--- Neovim's own refresh() drops a call made during another.
---@param client vim.lsp.Client
---@param buffer integer
function M.refresh(client, buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  compat.call(client, "request", "textDocument/codeLens", params, function(failure, lenses, context)
    if failure or not vim.api.nvim_buf_is_loaded(buffer) or not compat.is_alive(client) then
      return
    elseif is_drawn_here then
      draw(buffer, lenses or {})
    else
      vim.lsp.codelens.on_codelens(nil, number(lenses or {}), context)
    end
  end, buffer)
end

---@param client_id integer
---@param buffer integer
function M.clear(client_id, buffer)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  -- 0.7 leaves the lenses of a server that has gone.
  if not is_drawn_here and not vim.lsp.codelens.clear then
    vim.lsp.codelens.save({}, buffer, client_id)
    vim.api.nvim_buf_clear_namespace(buffer, vim.lsp.codelens.__namespaces[client_id], 0, -1)
  end
end

return M
