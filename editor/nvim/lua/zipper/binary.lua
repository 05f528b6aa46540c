-- Finds our zls. Zig's language server has the same name, and Mason puts it first on the PATH.
local M = {}

local PATIENCE_MS = 10000
local OUR_VERSION_LINE = "zls (Zipper) "

M.ADVICE = 'Put Zipper\'s zls on the PATH, or name it with vim.g.zipper = { path = "…" }. Then run :ZipperRestart.'

---@class zipper.Binary
---@field path? string ours, if it was found
---@field version? string its version line
---@field fault? string why there is none
---@field foreign string[] the other programs of that name that were passed over

---@param path string
---@return string? line the first that it prints
local function version_line(path)
  local lines = {}
  local started, job = pcall(vim.fn.jobstart, { path, "version" }, {
    stdin = "null",
    stdout_buffered = true,
    on_stdout = function(_, output)
      lines = output
    end,
  })
  if started and vim.fn.jobwait({ job }, PATIENCE_MS)[1] == -1 then
    vim.fn.jobstop(job)
  end
  return lines[1]
end

--- Lists the programs that a name or a path may mean, in the order of the PATH.
---@param name string
---@return string[]
local function candidates(name)
  local places = { vim.fn.fnamemodify(name, ":p") }
  if not name:find("[/\\]") then
    local folders = vim.split(vim.env.PATH or "", vim.fn.has("win32") == 1 and ";" or ":", { trimempty = true })
    places = vim.tbl_map(function(folder)
      return folder .. "/" .. name
    end, folders)
  end
  local paths = {}
  for _, path in ipairs(vim.tbl_map(vim.fn.exepath, places)) do
    if path ~= "" and not vim.tbl_contains(paths, path) then
      table.insert(paths, path)
    end
  end
  return paths
end

---@return zipper.Binary
function M.find()
  local name = (vim.g.zipper or {}).path or "zls"
  local foreign = {}
  for _, path in ipairs(candidates(name)) do
    local line = version_line(path)
    if line and vim.startswith(line, OUR_VERSION_LINE) then
      return { path = path, version = line, foreign = foreign }
    end
    table.insert(foreign, path)
  end
  return { foreign = foreign, fault = foreign[1] and M.foreign_fault(foreign[1]) or name .. " was not found." }
end

---@param program string
---@return string
function M.foreign_fault(program)
  return program .. " is not Zipper's zls. Zig's language server has the same name."
end

return M
