-- :checkhealth zipper
local binary = require("zipper.binary")
local compat = require("zipper.compat")
local server = require("zipper.server")

local M = {}

local health = compat.health()

local function check_binary()
  local own = server.own_command()
  if own then
    health.info("vim.lsp.config.zipper has a cmd of your own: " .. vim.inspect(own))
    if type(own) == "table" and vim.fn.executable(own[1]) == 0 then
      health.error(own[1] .. " was not found.")
    end
    return
  end
  local found = binary.find()
  if found.fault then
    health.error(found.fault, { binary.ADVICE })
    return
  end
  health.ok(("%s: %s"):format(found.path, found.version))
  for _, path in ipairs(found.foreign) do
    health.info(("%s comes first on the PATH and is passed over, since it is not Zipper's."):format(path))
  end
end

local function check_buffers()
  local programs = vim.tbl_filter(function(buffer)
    return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "zipper"
  end, vim.api.nvim_list_bufs())
  if #programs == 0 then
    health.info("No Zipper program is open. The server starts with the first .zl file.")
  end
  for _, buffer in ipairs(programs) do
    local name = vim.fn.bufname(buffer) ~= "" and vim.fn.bufname(buffer) or "[No Name]"
    local verdict = require("zipper").verdict(buffer)
    if verdict ~= "" then
      health.ok(("%s: %s"):format(name, verdict))
    else
      health.warn(name .. " has no language server.", { server.why_detached(buffer) })
    end
  end
end

function M.check()
  health.start("Language server")
  check_binary()
  health.start("Buffers")
  check_buffers()
end

return M
