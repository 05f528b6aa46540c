vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.zl", command = "setfiletype zipper" })
