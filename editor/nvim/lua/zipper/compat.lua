-- What differs between Neovim 0.7 and today's, but for lenses and hints. The rest is written for 0.11.
local M = {}

M.has_lsp_config = vim.fn.has("nvim-0.11") == 1

---@return vim.lsp.Client[]
function M.clients()
  return vim.tbl_filter(function(client)
    return client.name == "zipper"
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

--- Calls a client's method, which was a plain function before 0.11.
---@param client vim.lsp.Client
---@param method string
function M.call(client, method, ...)
  if M.has_lsp_config then
    return client[method](client, ...)
  end
  return client[method](...)
end

---@param line string
---@param encoding string
---@param index integer
---@return integer
function M.byte_index(line, encoding, index)
  if M.has_lsp_config then
    return vim.str_byteindex(line, encoding, index, false)
  end
  local is_inside, bytes = pcall(vim.str_byteindex, line, index, true)
  return is_inside and bytes or #line
end

--- The functions of vim.health.
function M.health()
  local health = vim.health or require("health")
  return setmetatable({}, {
    __index = function(_, name)
      return health[name] or health["report_" .. name]
    end,
  })
end

--- The clients that :ZipperRestart has stopped. Neovim may take one for alive until its process has ended.
---@type table<integer, true>
local retired = {}

---@param client vim.lsp.Client
function M.retire(client)
  retired[client.id] = true
  M.call(client, "stop", true)
end

--- What a client says after it was stopped comes too late.
---@param client vim.lsp.Client
---@return boolean
function M.is_alive(client)
  return client.name == "zipper" and not retired[client.id] and not M.call(client, "is_stopped")
end

---@type integer?
local client_id

--- What vim.lsp.enable does for a buffer, with the defaults that later versions give it.
---@param buffer integer
---@param config vim.lsp.Config with a list for cmd
function M.start(buffer, config)
  config.capabilities = vim.tbl_deep_extend("force", vim.lsp.protocol.make_client_capabilities(), config.capabilities)
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  if not client or not M.is_alive(client) then
    client_id = vim.lsp.start_client(config)
  end
  if not client_id then
    return
  end
  vim.lsp.buf_attach_client(buffer, client_id)
  if not vim.lsp.start then
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo[buffer].tagfunc = "v:lua.vim.lsp.tagfunc"
  end
  if vim.fn.has("nvim-0.10") == 0 and vim.fn.maparg("K", "n") == "" then
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buffer })
  end
end

return M
