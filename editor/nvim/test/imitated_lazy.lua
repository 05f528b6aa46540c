-- What lazy.nvim's setup does for plugins in local folders. It drops what init.lua has put on the runtime path, turns
-- Neovim's loading of plugins off, and sources those of its specification itself.
return function(specs)
  vim.opt.runtimepath = { vim.fn.stdpath("config"), vim.env.VIMRUNTIME }
  vim.go.loadplugins = false
  vim.cmd("runtime filetype.lua | runtime filetype.vim")
  for _, spec in ipairs(specs) do
    local folder = vim.fn.expand(assert(spec.dir, "a local plugin needs a dir"))
    vim.opt.runtimepath:append(folder)
    for _, part in ipairs({ "plugin", "ftdetect" }) do
      for _, file in ipairs(vim.fn.globpath(folder, part .. "/*.lua", false, true)) do
        vim.cmd("source " .. vim.fn.fnameescape(file))
      end
    end
  end
end
