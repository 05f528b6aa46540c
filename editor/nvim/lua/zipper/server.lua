-- Starts zls, one for all buffers.
local binary = require("zipper.binary")
local compat = require("zipper.compat")
local edits = require("zipper.edits")
local status = require("zipper.status")

local M = {}

---@type zipper.Binary?
local found

---@param fault string
local function complain(fault)
  vim.schedule(function()
    vim.notify(fault .. "\n" .. binary.ADVICE, vim.log.levels.WARN, { title = "Zipper" })
  end)
end

--- Looks for the binary once, and so complains once.
---@return string[]?
local function command()
  if not found then
    found = binary.find()
    if found.fault then
      complain(found.fault)
    end
  end
  return found.path and { found.path, "serve" }
end

---@param dispatchers vim.lsp.rpc.Dispatchers
local function spawn(dispatchers)
  return vim.lsp.rpc.start(assert(command()), dispatchers)
end

--- The command that the user gave to vim.lsp.config, if any.
---@return string[]|function|nil
function M.own_command()
  local cmd = compat.has_lsp_config and vim.lsp.config.zipper.cmd or spawn
  return cmd ~= spawn and cmd or nil
end

--- A buffer needs a name, since Neovim gives all others the same URI.
---@param buffer integer
---@return boolean
function M.can_serve(buffer)
  local is_file = vim.api.nvim_buf_get_name(buffer) ~= "" and vim.bo[buffer].buftype == ""
  return is_file and vim.bo[buffer].filetype == "zipper" and (M.own_command() or command()) ~= nil
end

---@return vim.lsp.Config
function M.config()
  return {
    name = "zipper",
    cmd = spawn,
    filetypes = { "zipper" },
    capabilities = { experimental = { zipperStatus = true } },
    handlers = { ["zipper/status"] = status.receive },
    -- One server serves all buffers, whatever roots the user's own root_markers give them.
    reuse_client = compat.is_alive,
    workspace_required = false,
    root_dir = function(buffer, start)
      if M.can_serve(buffer) then
        start(nil)
      end
    end,
    before_init = function(params)
      params.initializationOptions = params.initializationOptions or { check = (vim.g.zipper or {}).check }
    end,
    -- A command of the user's own may be any wrapper, so it is known only by its answer.
    on_init = function(client, result)
      if (result.serverInfo or {}).name ~= "zipper" then
        complain(binary.foreign_fault("The cmd of vim.lsp.config.zipper"))
        compat.call(client, "stop", true)
      end
    end,
    on_exit = function(_, _, client_id)
      vim.schedule(function()
        status.forget_client(client_id)
      end)
    end,
  }
end

---@param buffer integer
local function attach(buffer)
  if not M.can_serve(buffer) then
    return
  end
  local config = compat.has_lsp_config and vim.deepcopy(vim.lsp.config.zipper) or M.config()
  config.root_dir = nil
  if compat.has_lsp_config then
    vim.lsp.start(config, { bufnr = buffer, reuse_client = config.reuse_client })
  else
    config.cmd = command()
    compat.start(buffer, config)
  end
end

function M.restart()
  found = nil
  for _, client in ipairs(compat.clients()) do
    status.forget_client(client.id)
    compat.retire(client)
  end
  for _, buffer in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
    attach(buffer)
  end
end

--- Says why a buffer has no server.
---@param buffer integer
---@return string
function M.why_detached(buffer)
  if vim.bo[buffer].filetype ~= "zipper" then
    return "This buffer is not a Zipper program."
  elseif vim.api.nvim_buf_get_name(buffer) == "" then
    return "The language server needs a name for this buffer: write it to a file first."
  elseif found and found.fault then
    return found.fault .. "\n" .. binary.ADVICE
  end
  return "The language server is not running. Try :ZipperRestart, or :checkhealth zipper."
end

function M.enable()
  local group = vim.api.nvim_create_augroup("zipper", {})
  local function on(event, pattern, action)
    vim.api.nvim_create_autocmd(event, {
      group = group,
      pattern = pattern,
      callback = function()
        action(tonumber(vim.fn.expand("<abuf>")))
      end,
    })
  end
  if compat.has_lsp_config then
    vim.lsp.enable("zipper")
  else
    on("FileType", "zipper", attach)
  end
  on("BufUnload", "*", function(buffer)
    status.forget(buffer)
    edits.close(buffer)
  end)

  -- Only a first name starts the server. Any other write leaves alone one that the user has stopped.
  local nameless = {}
  on("FileType", "zipper", function(buffer)
    nameless[buffer] = vim.api.nvim_buf_get_name(buffer) == "" or nil
  end)
  on({ "BufWritePost", "BufFilePost" }, "*", function(buffer)
    if status.was_renamed(buffer) then
      M.restart()
    elseif nameless[buffer] and vim.api.nvim_buf_get_name(buffer) ~= "" then
      nameless[buffer] = nil
      attach(buffer)
    end
  end)
end

return M
