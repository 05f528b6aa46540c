-- vim.lsp.config, vim.lsp.enable and vim.lsp.start as 0.11 has them, with clients whose functions are methods.
local given = {}
local clients = {}

local function resolve(_, name)
  local file = vim.api.nvim_get_runtime_file("lsp/" .. name .. ".lua", false)[1]
  return vim.tbl_deep_extend("force", given["*"] or {}, file and dofile(file) or {}, given[name] or {}, { name = name })
end

local function configure(_, name, config)
  given[name] = vim.tbl_deep_extend("force", given[name] or {}, config)
end

local function root_of(buffer, markers)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":h")
  for _, marker in ipairs(markers or {}) do
    local found = vim.fn.findfile(marker, folder .. ";")
    if found ~= "" then
      return vim.fn.fnamemodify(found, ":p:h")
    end
  end
end

local function has_same_root(client, config)
  return client.name == config.name and not client.is_stopped() and client.config.root_dir == config.root_dir
end

--- 0.7 itself goes on calling them without the client.
local function make_methods(client)
  for _, name in ipairs({ "request", "notify", "stop", "is_stopped" }) do
    local plain = client[name]
    client[name] = function(first, ...)
      if first == client then
        return plain(...)
      end
      assert(not debug.getinfo(2, "S").source:find("lua/zipper/"), "client." .. name .. " is deprecated")
      return plain(first, ...)
    end
  end
end

--- A cmd may be a function, which gets the dispatchers and calls the vim.lsp.rpc.start of its day.
local function create(config)
  local cmd, old_start = config.cmd, vim.lsp.rpc.start
  config = vim.deepcopy(config)
  config.capabilities = vim.tbl_deep_extend("force", vim.lsp.protocol.make_client_capabilities(), config.capabilities)
  if type(cmd) == "function" then
    config.cmd = { "function" }
    vim.lsp.rpc.start = function(_, _, dispatchers)
      vim.lsp.rpc.start = function(words)
        return old_start(words[1], vim.list_slice(words, 2), dispatchers, {})
      end
      return cmd(dispatchers)
    end
  end
  local client = vim.lsp.get_client_by_id(vim.lsp.start_client(config))
  vim.lsp.rpc.start = old_start
  make_methods(client)
  table.insert(clients, client)
  return client
end

local function start(config, options)
  config = vim.tbl_extend("keep", config, { root_dir = root_of(options.bufnr, options._root_markers) })
  if config.workspace_required and not config.root_dir then
    return
  end
  local client = vim.tbl_filter(function(client)
    return vim.lsp.get_client_by_id(client.id) and (options.reuse_client or has_same_root)(client, config)
  end, clients)[1] or create(config)
  vim.lsp.buf_attach_client(options.bufnr, client.id)
  return client.id
end

local function enable(name)
  vim.api.nvim_create_autocmd("FileType", {
    callback = function()
      local buffer, config = tonumber(vim.fn.expand("<abuf>")), vim.deepcopy(vim.lsp.config[name])
      if vim.bo[buffer].buftype ~= "" or not vim.tbl_contains(config.filetypes, vim.bo[buffer].filetype) then
        return
      end
      config.root_dir(buffer, function(root)
        config.root_dir = root
        vim.schedule(function()
          start(config, { bufnr = buffer, reuse_client = config.reuse_client, _root_markers = config.root_markers })
        end)
      end)
    end,
  })
end

return function()
  vim.lsp.config = setmetatable({}, { __index = resolve, __call = configure })
  vim.lsp.start, vim.lsp.enable = start, enable
end
