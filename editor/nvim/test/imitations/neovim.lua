-- Makes Neovim 0.7 behave as a later version does, in all that the plugin meets. It follows what the later versions'
-- runtime/lua/vim/lsp does, faults included. A Neovim that is not 0.7 is left as it is.
--
-- One fault needs no imitation, since 0.7 has it too: an edit without a client ends the listening to a buffer.

--- 0.10: get_clients, and no client of a made-up id.
local function imitate_clients()
  local active_clients, attach = vim.lsp.get_active_clients, vim.lsp.buf_attach_client
  vim.lsp.get_clients = function(filter)
    return vim.tbl_filter(function(client)
      return not (filter or {}).bufnr or vim.lsp.buf_is_attached(filter.bufnr, client.id)
    end, active_clients())
  end
  vim.lsp.buf_attach_client = function(buffer, id)
    return vim.lsp.get_client_by_id(id) ~= nil and attach(buffer, id)
  end
  -- A detached buffer stays marked as listened to. 0.7 has that mark for as long as some id is listed for the buffer.
  local detach = vim.lsp.buf_detach_client
  vim.lsp.buf_detach_client = function(buffer, id)
    attach(buffer, -1)
    detach(buffer, id)
  end
end

--- 0.11: the encoding is an argument, and an index past the end is allowed on request.
local function imitate_byte_index()
  local old = vim.str_byteindex
  vim.str_byteindex = function(line, encoding, index, is_strict)
    if type(encoding) == "number" then
      return old(line, encoding, index)
    end
    local is_inside, bytes = pcall(old, line, index, encoding == "utf-16")
    assert(is_inside or is_strict == false, "index out of range")
    return is_inside and bytes or #line
  end
end

--- 0.12: lenses are turned on once, and then follow edits and the server's requests to refresh.
local function imitate_lenses()
  local enabled = {}
  local function refresh()
    for buffer in pairs(enabled) do
      local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
      for _, client in ipairs(vim.lsp.get_clients({ bufnr = buffer })) do
        client.request("textDocument/codeLens", params, function(...)
          if vim.lsp.buf_is_attached(buffer, client.id) then
            vim.lsp.codelens.on_codelens(...)
          end
        end, buffer)
      end
    end
    return vim.NIL
  end
  vim.lsp.codelens.enable = function(_, filter)
    enabled[filter.bufnr] = true
    refresh()
  end
  vim.lsp.handlers["workspace/codeLens/refresh"] = refresh
  vim.api.nvim_create_autocmd("TextChanged", {
    callback = function()
      refresh()
    end,
  })
end

return function(minor)
  if minor == 0 or vim.fn.has("nvim-0.8") == 1 then
    return
  end
  local has, capabilities = vim.fn.has, vim.lsp.protocol.make_client_capabilities
  vim.fn.has = function(feature)
    local wanted = tonumber(feature:match("^nvim%-0%.(%d+)"))
    return wanted and (wanted <= minor and 1 or 0) or has(feature)
  end
  vim.lsp.protocol.make_client_capabilities = function()
    local workspace = {
      configuration = true,
      inlayHint = { refreshSupport = true },
      codeLens = { refreshSupport = minor >= 12 },
    }
    return vim.tbl_deep_extend("force", capabilities(), { workspace = workspace })
  end
  imitate_clients()
  require("imitations.inlay_hint")(minor)
  if minor >= 11 then
    imitate_byte_index()
    require("imitations.lsp_config")()
  end
  if minor >= 12 then
    imitate_lenses()
  end
end
