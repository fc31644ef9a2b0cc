 

2db8a838f3a6b65cone ï�˩4