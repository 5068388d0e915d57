BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0006');
CREATE TABLE attachments (
	item_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	data BLOB NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_attachments PRIMARY KEY (item_id, member_id, name), 
	CONSTRAINT fk_attachments_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE, 
	CONSTRAINT fk_attachments_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE
);
INSERT INTO "attachments" VALUES(12,3,'plot-e16fa5d9b519.pdf',X'255044462D312E34','2026-12-24 17:27:58.003814');
CREATE TABLE attempts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	issued_id INTEGER NOT NULL, 
	answer TEXT NOT NULL, 
	submitted_at DATETIME NOT NULL, 
	undated BOOLEAN NOT NULL, 
	uses_attempt BOOLEAN NOT NULL, 
	repeat_of INTEGER, 
	import_id INTEGER, 
	verdict TEXT, 
	score DOUBLE, 
	mistake TEXT, 
	result JSON, held_late BOOLEAN DEFAULT 0 NOT NULL, informed BOOLEAN DEFAULT 0 NOT NULL, step TEXT, fewest_tries INTEGER, version INTEGER DEFAULT '0' NOT NULL, handed_in BOOLEAN DEFAULT 0 NOT NULL, written JSON, 
	CONSTRAINT fk_attempts_import_id FOREIGN KEY(import_id) REFERENCES imports (id), 
	CONSTRAINT fk_attempts_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "attempts" VALUES(1,1,'[40; 17]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"The poles of {loop} are not the wanted ones.","values":{"loop":["A - LC","A \u2212 LC"]}},"part1":{"template":"No coefficient of its characteristic polynomial agrees with the wanted one.","values":{}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(2,1,'[40.0; 17]','2025-03-30 20:59:00.000000',0,0,1,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"The poles of {loop} are not the wanted ones.","values":{"loop":["A - LC","A \u2212 LC"]}},"part1":{"template":"No coefficient of its characteristic polynomial agrees with the wanted one.","values":{}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(3,1,'no sé; it''s \ “hard”
','2025-03-30 20:59:00.000000',0,0,NULL,NULL,'invalid',0.0,NULL,'{"verdict":"invalid","score":0.0,"feedback":{"template":"{cause} See character {column}: \u201c{excerpt}\u201d.","values":{"cause":{"template":"\u201c{word}\u201d is not a number. Give only the values, with no words or units.","values":{"word":"no"}},"column":1,"excerpt":"no s\u00e9; it''s \\ \u201ch\u2026"}},"mistake":null,"poles":[],"wanted":[],"gain":null,"parts":[[{"template":"Observer gain","values":{}},"invalid",0.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(4,1,'[5; 6]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(5,2,'[5; 6]','2025-03-30 22:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(6,3,'[5; 6]','2025-03-30 22:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(7,4,'[-5; -6]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A - LC","A \u2212 LC"],"flipped":["A + LC","A + LC"]}},"mistake":"sign","poles":[[-1.0,0.0],[6.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[-5.0],[-6.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5,"observer-gain",1,true,"sign",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(8,5,'[40; 17]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"The poles of {loop} are not the wanted ones.","values":{"loop":["A - LC","A \u2212 LC"]}},"part1":{"template":"No coefficient of its characteristic polynomial agrees with the wanted one.","values":{}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(9,6,'[40; 17]','2026-12-24 17:27:55.941873',1,1,NULL,1,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"The poles of {loop} are not the wanted ones.","values":{"loop":["A - LC","A \u2212 LC"]}},"part1":{"template":"No coefficient of its characteristic polynomial agrees with the wanted one.","values":{}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,0,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(10,6,'[5; 6]','2026-12-24 17:27:55.941873',1,1,NULL,2,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,0,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(11,7,'[5; 6]','2026-12-24 17:27:56.116662',1,1,NULL,3,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,0,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(12,8,'[-30; -74; -547]','2026-12-24 17:27:56.712859',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A - LC","A \u2212 LC"],"flipped":["A + LC","A + LC"]}},"mistake":"sign","poles":[[-5.972978160645416,1.9178926859738379],[-5.972978160645416,-1.9178926859738379],[36.945956321290865,0.0]],"wanted":[[-8.0,0.0],[-12.0,0.0],[-15.0,0.0]],"gain":[[-30.0],[-74.0],[-547.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5,"observer-gain",1,true,"sign",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(13,8,'[-40; -558; -717]','2026-12-24 17:27:56.716978',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{}},"mistake":"mirrored-poles","poles":[[8.000000000000004,0.0],[12.000000000000039,0.0],[14.999999999999957,0.0]],"wanted":[[-8.0,0.0],[-12.0,0.0],[-15.0,0.0]],"gain":[[-40.0],[-558.0],[-717.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.25,"observer-gain",1,true,"mirrored-poles",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(14,8,'[30; 74; 547]','2026-12-24 17:27:56.720860',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-8.0,0.0],[-12.0,0.0],[-15.0,0.0]],"wanted":[[-8.0,0.0],[-12.0,0.0],[-15.0,0.0]],"gain":[[30.0],[74.0],[547.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(15,15,'[23; -45]','2026-12-24 17:27:56.726351',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A_{bb} - L A_{ab}","Abb \u2212 L\u00b7Aab"],"flipped":["A_{bb} + L A_{ab}","Abb + L\u00b7Aab"]}},"mistake":"sign","poles":[[-3.445218719101974,0.0],[28.445218719101973,0.0]],"wanted":[[-7.0,0.0],[-12.0,0.0]],"gain":[[23.0],[-45.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5,"observer-gain",1,true,"sign",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(16,15,'[-107/3; 59/3]','2026-12-24 17:27:56.729642',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{}},"mistake":"mirrored-poles","poles":[[7.0,0.0],[12.0,0.0]],"wanted":[[-7.0,0.0],[-12.0,0.0]],"gain":[[-35.666666666666664],[19.666666666666668]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.25,"observer-gain",1,true,"mirrored-poles",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(17,15,'[-23; 45]','2026-12-24 17:27:56.733222',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A_{bb} - L A_{ab}","Abb \u2212 L\u00b7Aab"]}},"mistake":null,"poles":[[-7.0,0.0],[-12.0,0.0]],"wanted":[[-7.0,0.0],[-12.0,0.0]],"gain":[[-23.0],[45.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(18,22,'[-19 0; -23 0; 3 -10]','2026-12-24 17:27:56.739452',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A - LC","A \u2212 LC"],"flipped":["A + LC","A + LC"]}},"mistake":"sign","poles":[[-2.8614066163450715,0.0],[6.0000000000000036,0.0],[25.86140661634507,0.0]],"wanted":[[-7.0,0.0],[-8.0,0.0],[-14.0,0.0]],"gain":[[-19.0,0.0],[-23.0,0.0],[3.0,-10.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5,"observer-gain",1,true,"sign",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(19,22,'[-18 0; 69.5 0; 21 -11]','2026-12-24 17:27:56.745295',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{}},"mistake":"mirrored-poles","poles":[[7.000000000000051,0.0],[7.999999999999927,0.0],[14.000000000000039,0.0]],"wanted":[[-7.0,0.0],[-8.0,0.0],[-14.0,0.0]],"gain":[[-18.0,0.0],[69.5,0.0],[21.0,-11.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.25,"observer-gain",1,true,"mirrored-poles",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(20,22,'[19 0; 23 0; -3 10]','2026-12-24 17:27:56.750849',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-7.0,0.0],[-8.0,0.0],[-14.0,0.0]],"wanted":[[-7.0,0.0],[-8.0,0.0],[-14.0,0.0]],"gain":[[19.0,0.0],[23.0,0.0],[-3.0,10.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(21,29,'[-45 277; 524 74.75; 2366 -10.25]','2026-12-24 17:27:56.757505',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A - LC","A \u2212 LC"],"flipped":["A + LC","A + LC"]}},"mistake":"sign","poles":[[-6.22753631849343,3.8503109561272435],[-6.22753631849343,-3.8503109561272435],[57.4550726369869,0.0],[-5.777436510851734,3.7264073583828288],[-5.777436510851734,-3.7264073583828288],[52.5548730217035,0.0]],"wanted":[[-10.0,0.0],[-17.0,0.0],[-18.0,0.0],[-11.0,0.0],[-14.0,0.0],[-16.0,0.0]],"gain":[[-45.0,277.0],[524.0,74.75],[2366.0,-10.25]],"parts":[[{"template":"Output {number}","values":{"number":1}},"incorrect",0.5,"output-1",1.0,true,"sign",false,true,null,0],[{"template":"Output {number}","values":{"number":2}},"incorrect",0.5,"output-2",1.0,true,"sign",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(22,29,'[-45 66.875; -794 -64.5; 3664 -10.25]','2026-12-24 17:27:56.766759',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{}},"mistake":"mirrored-poles","poles":[[10.000000000000005,0.0],[17.000000000000203,0.0],[17.999999999999776,0.0],[11.000000000000075,0.0],[13.999999999999671,0.0],[16.00000000000029,0.0]],"wanted":[[-10.0,0.0],[-17.0,0.0],[-18.0,0.0],[-11.0,0.0],[-14.0,0.0],[-16.0,0.0]],"gain":[[-45.0,66.875],[-794.0,-64.5],[3664.0,-10.25]],"parts":[[{"template":"Output {number}","values":{"number":1}},"incorrect",0.25,"output-1",1.0,true,"mirrored-poles",false,true,null,0],[{"template":"Output {number}","values":{"number":2}},"incorrect",0.25,"output-2",1.0,true,"mirrored-poles",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(23,29,'[45 -277; -524 -74.75; -2366 10.25]','2026-12-24 17:27:56.775412',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-10.0,0.0],[-17.0,0.0],[-18.0,0.0],[-11.0,0.0],[-14.0,0.0],[-16.0,0.0]],"wanted":[[-10.0,0.0],[-17.0,0.0],[-18.0,0.0],[-11.0,0.0],[-14.0,0.0],[-16.0,0.0]],"gain":[[45.0,-277.0],[-524.0,-74.75],[-2366.0,10.25]],"parts":[[{"template":"Output {number}","values":{"number":1}},"correct",1.0,"output-1",1.0,{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},null,false,true,null,0],[{"template":"Output {number}","values":{"number":2}},"correct",1.0,"output-2",1.0,{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(24,36,'Wo = 3
Wc = 2
observer = yes','2026-12-24 17:27:56.791180',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[],"wanted":[],"gain":null,"parts":[[{"template":"Rank of the observability matrix","values":{}},"correct",1.0,"observable",2,{"template":"Correct.","values":{}},null,false,true,"3",3],[{"template":"Rank of the controllability matrix","values":{}},"correct",1.0,"controllable",2,{"template":"Correct.","values":{}},null,false,true,"2",3],[{"template":"An observer can be designed","values":{}},"correct",1.0,"observer-possible",1,{"template":"Correct.","values":{}},null,false,true,"yes",2]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(25,43,'L = [19; -10.5]
Ahat = [36 40; -18 -23]
By = [306; -120.5]
Bu = [19; -9.5]','2026-12-24 17:27:56.804651',0,1,NULL,NULL,'incorrect',0.8,'sign','{"verdict":"incorrect","score":0.8,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A_{bb} - L A_{ab}","Abb \u2212 L\u00b7Aab"],"flipped":["A_{bb} + L A_{ab}","Abb + L\u00b7Aab"]}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"State matrix","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the output","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the input","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"sign","poles":[[-5.757650672131263,0.0],[18.757650672131263,0.0]],"wanted":[[-8.0,0.0],[-13.0,0.0]],"gain":[[19.0],[-10.5]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5,"observer-gain",2,{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A_{bb} - L A_{ab}","Abb \u2212 L\u00b7Aab"],"flipped":["A_{bb} + L A_{ab}","Abb + L\u00b7Aab"]}},"sign",false,true,null,0],[{"template":"State matrix","values":{}},"correct",1.0,"Ahat",1,{"template":"Right for your own earlier answer.","values":{}},null,true,true,null,0],[{"template":"Matrix of the output","values":{}},"correct",1.0,"By",1,{"template":"Right for your own earlier answer.","values":{}},null,true,true,null,0],[{"template":"Matrix of the input","values":{}},"correct",1.0,"Bu",1,{"template":"Right for your own earlier answer.","values":{}},null,true,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(26,43,'L = [-103; 115.5]
Ahat = [-208 -204; 234 229]
By = [-2340; 2579.5]
Bu = [-103; 116.5]','2026-12-24 17:27:56.813868',0,1,NULL,NULL,'incorrect',0.7,'mirrored-poles','{"verdict":"incorrect","score":0.7,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"State matrix","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the output","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the input","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"mirrored-poles","poles":[[7.999999999999999,0.0],[13.000000000000002,0.0]],"wanted":[[-8.0,0.0],[-13.0,0.0]],"gain":[[-103.0],[115.5]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.25,"observer-gain",2,{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{}},"mirrored-poles",false,true,null,0],[{"template":"State matrix","values":{}},"correct",1.0,"Ahat",1,{"template":"Right for your own earlier answer.","values":{}},null,true,true,null,0],[{"template":"Matrix of the output","values":{}},"correct",1.0,"By",1,{"template":"Right for your own earlier answer.","values":{}},null,true,true,null,0],[{"template":"Matrix of the input","values":{}},"correct",1.0,"Bu",1,{"template":"Right for your own earlier answer.","values":{}},null,true,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(27,43,'L = [-19; 10.5]
Ahat = [-40 -36; 24 19]
By = [348; -234.5]
Bu = [-19; 11.5]','2026-12-24 17:27:56.821252',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-8.0,0.0],[-13.0,0.0]],"wanted":[[-8.0,0.0],[-13.0,0.0]],"gain":[[-19.0],[10.5]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",2,{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A_{bb} - L A_{ab}","Abb \u2212 L\u00b7Aab"]}},null,false,true,null,0],[{"template":"State matrix","values":{}},"correct",1.0,"Ahat",1,{"template":"Correct.","values":{}},null,false,true,null,0],[{"template":"Matrix of the output","values":{}},"correct",1.0,"By",1,{"template":"Correct.","values":{}},null,false,true,null,0],[{"template":"Matrix of the input","values":{}},"correct",1.0,"Bu",1,{"template":"Correct.","values":{}},null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(28,50,'K = [-2 -5 0]
L = [158; 8.25; 72.25]
poles = -2, -3, -5, -10, -15, -18
stable = yes','2026-12-24 17:27:56.828937',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-10.0,0.0],[-15.0,0.0],[-18.0,0.0]],"wanted":[[-10.0,0.0],[-15.0,0.0],[-18.0,0.0]],"gain":[[158.0],[8.25],[72.25]],"parts":[[{"template":"Controller gain","values":{}},"correct",1.0,"controller-gain",2,{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - BK","A \u2212 BK"]}},null,false,true,null,0],[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",2,{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},null,false,true,null,0],[{"template":"Poles of the closed loop","values":{}},"correct",1.0,"closed-loop-poles",1,{"template":"Correct.","values":{}},null,false,true,null,0],[{"template":"The compensator is stable","values":{}},"correct",1.0,"compensator-stable",1,{"template":"Correct.","values":{}},null,false,true,"yes",2]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(29,57,'[-12.75; 203.4; -0.8]','2026-12-24 17:27:57.276874',0,1,NULL,NULL,'incorrect',0.0,'sign','{"verdict":"incorrect","score":0.0,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A - LC","A \u2212 LC"],"flipped":["A + LC","A + LC"]}},"mistake":"sign","poles":[[63.549807263634946,0.0],[-9.274903631817459,4.670421715656252],[-9.274903631817459,-4.670421715656252]],"wanted":[],"gain":[[-12.75],[203.4],[-0.8]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.0,"observer-gain",1,true,"sign",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(30,57,'[12.75; -203.4; 0.8]','2026-12-24 17:27:57.280674',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: the observer meets the specification.","values":{}},"mistake":null,"poles":[[-17.0,0.0],[-19.0,0.0],[-21.0,0.0]],"wanted":[],"gain":[[12.75],[-203.4],[0.8]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(31,64,'[40; 17]','2026-12-24 17:27:57.322780',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"The poles of {loop} are not the wanted ones.","values":{"loop":["A - LC","A \u2212 LC"]}},"part1":{"template":"No coefficient of its characteristic polynomial agrees with the wanted one.","values":{}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(32,64,'[5; 6]','2026-12-24 17:27:57.900022',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":["A - LC","A \u2212 LC"]}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(33,71,'[-5; -6]','2026-12-24 17:27:57.954479',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A - LC","A \u2212 LC"],"flipped":["A + LC","A + LC"]}},"mistake":"sign","poles":[[-1.0,0.0],[6.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[-5.0],[-6.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5,"observer-gain",1,true,"sign",false,true,null,0]],"sensitive":false}',0,1,NULL,NULL,0,0,NULL);
INSERT INTO "attempts" VALUES(34,78,'b)
  It converges.
  [[plot-e16fa5d9b519.pdf]]','2026-12-24 17:27:58.006299',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"{letter}) {label}","values":{"letter":"a","label":{"template":"Observer gain","values":{}}}},"text":{"template":"Not answered.","values":{}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"{letter}) {label}","values":{"letter":"b","label":{"template":"In your own words","values":{}}}},"text":{"template":"Staff will mark this.","values":{}}}}}},"mistake":null,"poles":[],"wanted":[],"gain":null,"parts":[[{"template":"{letter}) {label}","values":{"letter":"a","label":{"template":"Observer gain","values":{}}}},"incorrect",0.0,"observer-gain",3.0,{"template":"Not answered.","values":{}},null,false,false,null,0],[{"template":"{letter}) {label}","values":{"letter":"b","label":{"template":"In your own words","values":{}}}},"pending",0.0,"written",2.0,{"template":"Staff will mark this.","values":{}},null,false,true,null,0,"57c4d4df1b1fdde7c3176553"]],"sensitive":false}',0,1,NULL,NULL,0,0,'{"written":[0.4,"57c4d4df1b1fdde7c3176553"]}');
CREATE TABLE corrections (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	item_id INTEGER NOT NULL, 
	remedy VARCHAR(20) NOT NULL, 
	note TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_corrections_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE
);
INSERT INTO "corrections" VALUES(1,11,'reissue','','Instructor','2026-12-24 17:27:57.988689');
CREATE TABLE course_plants (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	family JSON NOT NULL, 
	CONSTRAINT fk_course_plants_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "course_plants" VALUES(1,1,'{"title":{"en":"A satellite''s attitude","es":"Orientaci\u00f3n de un sat\u00e9lite"},"period":0.2,"kinds":["full","reduced","mimo","observability","realization","compensator","design"],"A":[[0,1,0],[0,0,"2 * d / J"],[0,0,"-1 / lag"]],"B":[[0],[0],["1 / lag"]],"states":[{"en":"attitude (rad)","es":"orientaci\u00f3n (rad)"},{"en":"angular velocity (rad/s)","es":"velocidad angular (rad/s)"},{"en":"thrust of each thruster (N)","es":"empuje de cada propulsor (N)"}],"story":{"en":"A small satellite, of inertia {J} kg\u00b7m\u00b2, is turned by thrusters on two opposite arms of {d} m. Their thrust follows its command with a time constant of {lag} s. The input is the thrust that is commanded (N).","es":"Un sat\u00e9lite peque\u00f1o, de inercia {J} kg\u00b7m\u00b2, gira gracias a unos propulsores montados en dos brazos opuestos de {d} m. Su empuje sigue a la consigna con una constante de tiempo de {lag} s. La entrada es la consigna de empuje (N)."},"equations":{"en":"With \u03b8 the attitude, f the thrust and \u03c4 the time constant, it obeys J\u00b7\u03b8'''' = 2\u00b7d\u00b7f and \u03c4\u00b7f'' + f = u.","es":"Si \u03b8 es la orientaci\u00f3n, f el empuje y \u03c4 la constante de tiempo, cumple J\u00b7\u03b8'''' = 2\u00b7d\u00b7f y \u03c4\u00b7f'' + f = u."},"parameters":{"J":[1,1.25,1.6,2,2.5,3.2,4,5,8],"d":[0.25,0.4,0.5,0.625,0.8,1,1.25],"lag":[0.2,0.25,0.3125,0.4,0.5,0.625,0.8,1,1.25,2]},"sensor":[{"C":[1,0,0],"text":{"en":"A star tracker measures the attitude.","es":"Un sensor de estrellas mide la orientaci\u00f3n."}},{"C":[0,1,0],"text":{"en":"A gyroscope measures the angular velocity.","es":"Un gir\u00f3scopo mide la velocidad angular."}}],"name":"satellite"}');
CREATE TABLE courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	title TEXT NOT NULL, 
	time_zone TEXT NOT NULL, 
	join_code TEXT, 
	created_at DATETIME NOT NULL, first_link TEXT, archived_at DATETIME, 
	CONSTRAINT uq_courses_code UNIQUE (code), 
	CONSTRAINT uq_courses_join_code UNIQUE (join_code)
);
INSERT INTO "courses" VALUES(1,'ctl201','Señales y control','Europe/Madrid',NULL,'2026-12-24 17:27:55.571444','http://localhost:9 42',NULL);
CREATE TABLE drafts (
	issued_id INTEGER NOT NULL, 
	texts JSON NOT NULL, 
	step TEXT, 
	version INTEGER NOT NULL, 
	saved_at DATETIME NOT NULL, 
	hand_in_at DATETIME NOT NULL, 
	CONSTRAINT pk_drafts PRIMARY KEY (issued_id), 
	CONSTRAINT fk_drafts_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "drafts" VALUES(71,'{"L":"[6;"}',NULL,1,'2026-12-24 17:27:57.996447','2026-12-24 18:57:59.946989');
CREATE TABLE earlier_versions (
	issued_id INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	problem JSON NOT NULL, 
	correction_id INTEGER NOT NULL, 
	CONSTRAINT pk_earlier_versions PRIMARY KEY (issued_id, version), 
	CONSTRAINT fk_earlier_versions_correction_id FOREIGN KEY(correction_id) REFERENCES corrections (id) ON DELETE CASCADE, 
	CONSTRAINT fk_earlier_versions_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "earlier_versions" VALUES(71,0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-3]}',1);
INSERT INTO "earlier_versions" VALUES(72,0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-3]}',1);
INSERT INTO "earlier_versions" VALUES(73,0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-3]}',1);
INSERT INTO "earlier_versions" VALUES(74,0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-3]}',1);
INSERT INTO "earlier_versions" VALUES(75,0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-3]}',1);
INSERT INTO "earlier_versions" VALUES(76,0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-3]}',1);
INSERT INTO "earlier_versions" VALUES(77,0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-3]}',1);
CREATE TABLE extensions (
	set_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	due_at DATETIME, 
	extra_attempts INTEGER NOT NULL, extra_minutes INTEGER DEFAULT '0' NOT NULL, 
	CONSTRAINT pk_extensions PRIMARY KEY (set_id, member_id), 
	CONSTRAINT fk_extensions_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_extensions_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "extensions" VALUES(1,5,'2025-03-31 21:59:00.000000',1,0);
CREATE TABLE grade_columns (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_course_id INTEGER NOT NULL, 
	set_id INTEGER NOT NULL, 
	url TEXT NOT NULL, 
	CONSTRAINT fk_grade_columns_platform_course_id FOREIGN KEY(platform_course_id) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_grade_columns_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "grade_columns" VALUES(1,1,1,'http://localhost:9/lineitems/1/lineitem?type_id=1');
CREATE TABLE handshakes (
	state_hash TEXT NOT NULL, 
	platform_id INTEGER NOT NULL, 
	browser_hash TEXT NOT NULL, 
	nonce_hash TEXT, 
	login JSON NOT NULL, 
	claims JSON, 
	user_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_handshakes PRIMARY KEY (state_hash), 
	CONSTRAINT fk_handshakes_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT fk_handshakes_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "handshakes" VALUES('93cf4ff60a0383d7b2d06049f0e848ff2b9b6d28bf18eb7d84c1236921fb6106',1,'f8a185162bf38bc7c5d1bbe3af92677e5f10ee8c0a5d6479ecf8b0b09e988687','9fac09a23f50ea5a4e96efeaf67222bc815376c5238b316ffe823bd52f245caf','{"iss":"http://localhost:9","login_hint":"2"}',NULL,NULL,'2026-12-24 17:57:58.065591');
CREATE TABLE import_links (
	attempt_id INTEGER NOT NULL, 
	import_id INTEGER NOT NULL, 
	replaces BOOLEAN NOT NULL, 
	CONSTRAINT pk_import_links PRIMARY KEY (attempt_id, import_id), 
	CONSTRAINT fk_import_links_attempt_id FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_import_links_import_id FOREIGN KEY(import_id) REFERENCES imports (id) ON DELETE CASCADE
);
INSERT INTO "import_links" VALUES(9,2,1);
CREATE TABLE imports (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	set_id INTEGER NOT NULL, 
	file_name TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	withdrawn_at DATETIME, 
	CONSTRAINT fk_imports_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "imports" VALUES(1,1,'paper.csv','e12a92684c6a6bafa8c0a355851abd13a894ca3591a827d579b3033ccee60222','Instructor','2026-12-24 17:27:55.957479',NULL);
INSERT INTO "imports" VALUES(2,1,'paper.csv','2a22732bace0c638da26a746bf6eed90a1895acec0733a125e0a84ed1348fab4','Instructor','2026-12-24 17:27:56.089563',NULL);
INSERT INTO "imports" VALUES(3,1,'paper.csv','f7ca85724807eb942bcfa108387377c9f75af6997d827230f662c63c47f2bcde','Instructor','2026-12-24 17:27:56.126946','2026-12-24 17:27:56.144318');
CREATE TABLE issued_problems (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	item_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	problem JSON NOT NULL, 
	fingerprint TEXT NOT NULL, 
	gain JSON, version INTEGER DEFAULT '0' NOT NULL, 
	CONSTRAINT fk_issued_problems_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE, 
	CONSTRAINT fk_issued_problems_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT uq_issued_problems_item_id_member_id UNIQUE (item_id, member_id)
);
INSERT INTO "issued_problems" VALUES(1,1,3,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(2,1,4,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(3,1,5,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(4,1,6,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(5,1,7,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(6,1,8,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(7,1,9,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(8,2,3,'{"kind":"full","domain":"continuous","A":[[-5,-2,1],[-2,-1,-1],[-5,-3,1]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-8,-12,-15]}','a8734d493125a2d52ad3','[30.0,74.0,547.0]',0);
INSERT INTO "issued_problems" VALUES(9,2,4,'{"kind":"full","domain":"continuous","A":[[2,2,2],[-4,5,1],[-4,-4,-2]],"B":[[0],[0],[2]],"C":[[5,0,0]],"poles":[-8,-12,-18]}','af170410d12f512500a1','[8.6,214.9,-158.0]',0);
INSERT INTO "issued_problems" VALUES(10,2,5,'{"kind":"full","domain":"continuous","A":[[1,-2,-2],[3,1,-1],[1,4,2]],"B":[[0],[0],[1]],"C":[[2,0,0]],"poles":[-13,-16,-18]}','cab8e1de6345718f43ab','[25.5,-323.0,106.5]',0);
INSERT INTO "issued_problems" VALUES(11,2,6,'{"kind":"full","domain":"continuous","A":[[2,2,2],[-4,-2,2],[-5,2,-3]],"B":[[0],[0],[1]],"C":[[2,0,0]],"poles":[-14,-16,-18]}','5cee445b0f1d2b5c83b2','[22.5,437.5,-305.25]',0);
INSERT INTO "issued_problems" VALUES(12,2,7,'{"kind":"full","domain":"continuous","A":[[3,-1,2],[-5,2,-2],[-5,2,-5]],"B":[[0],[0],[1]],"C":[[2,0,0]],"poles":[-9,-13,-16]}','c0dafcd2634d2a75ebf5','[19.0,-615.5,-216.5]',0);
INSERT INTO "issued_problems" VALUES(13,2,8,'{"kind":"full","domain":"continuous","A":[[-3,1,1],[-4,3,-1],[4,5,5]],"B":[[0],[0],[2]],"C":[[1,0,0]],"poles":[-7,-10,-15]}','32fbbdd6f8a919bc610d','[37.0,683.5,-58.5]',0);
INSERT INTO "issued_problems" VALUES(14,2,9,'{"kind":"full","domain":"continuous","A":[[-2,-2,-1],[1,3,1],[5,2,-1]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-11,-13,-15]}','346b08ed592371598fec','[39.0,-489.0,395.0]',0);
INSERT INTO "issued_problems" VALUES(15,3,3,'{"kind":"reduced","domain":"continuous","A":[[-3,1,1],[-3,-2,-1],[4,3,5]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-7,-12]}','ea8a9bd883c496bf194a','[-23.0,45.0]',0);
INSERT INTO "issued_problems" VALUES(16,3,4,'{"kind":"reduced","domain":"continuous","A":[[-3,2,-1],[-4,-4,2],[5,-2,-3]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-13,-14]}','7a5b917de4c409e6ee62','[20.75,21.5]',0);
INSERT INTO "issued_problems" VALUES(17,3,5,'{"kind":"reduced","domain":"continuous","A":[[-1,-2,-1],[-1,-2,1],[-1,-1,-5]],"B":[[0],[0],[5]],"C":[[1,0,0]],"poles":[-9,-17]}','64976aa4826a29be8fbf','[-66.0,113.0]',0);
INSERT INTO "issued_problems" VALUES(18,3,6,'{"kind":"reduced","domain":"continuous","A":[[-3,-1,1],[1,3,1],[-3,-5,2]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-12,-17]}','e65b7d72a2e94ee501af','[-47.0,-13.0]',0);
INSERT INTO "issued_problems" VALUES(19,3,7,'{"kind":"reduced","domain":"continuous","A":[[-3,-2,2],[3,5,-1],[2,1,5]],"B":[[0],[0],[5]],"C":[[1,0,0]],"poles":[-8,-11]}','b431d4f631f86f236851','[44.5,59.0]',0);
INSERT INTO "issued_problems" VALUES(20,3,8,'{"kind":"reduced","domain":"continuous","A":[[-2,2,1],[1,4,2],[-4,-2,4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-9,-11]}','472098867d0554c5298d','[-7.9,43.8]',0);
INSERT INTO "issued_problems" VALUES(21,3,9,'{"kind":"reduced","domain":"continuous","A":[[5,1,1],[-1,-3,-1],[-2,3,-3]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-7,-17]}','50ed3d04ab113de4fcf9','[17.75,0.25]',0);
INSERT INTO "issued_problems" VALUES(22,4,3,'{"kind":"mimo","domain":"continuous","A":[[5,2,0],[2,-1,0],[-3,-3,-4]],"B":[[0],[0],[4]],"C":[[1,0,0],[0,0,1]],"poles":[-7,-8,-14]}','9abaf5a9690f49c843ad','[19.0,0.0,23.0,0.0,-3.0,10.0]',0);
INSERT INTO "issued_problems" VALUES(23,4,4,'{"kind":"mimo","domain":"continuous","A":[[-5,-1,0],[-3,2,0],[-3,-2,2]],"B":[[0],[0],[1]],"C":[[1,0,0],[0,0,1]],"poles":[-7,-8,-17]}','a2e7b4cfbeb41abdbc2f','[12.0,0.0,-93.0,0.0,-3.0,19.0]',0);
INSERT INTO "issued_problems" VALUES(24,4,5,'{"kind":"mimo","domain":"continuous","A":[[-2,-2,0],[-1,-4,0],[-1,4,-3]],"B":[[0],[0],[1]],"C":[[2,0,0],[0,0,5]],"poles":[-10,-13,-16]}','5ee93db3ba50ace720c4','[8.5,0.0,-14.0,0.0,-3.5,2.6]',0);
INSERT INTO "issued_problems" VALUES(25,4,6,'{"kind":"mimo","domain":"continuous","A":[[2,2,0],[-1,-4,0],[-3,-3,-5]],"B":[[0],[0],[1]],"C":[[1,0,0],[0,0,4]],"poles":[-8,-14,-18]}','04f328d15cfd8898c720','[20.0,0.0,19.0,0.0,-3.0,3.25]',0);
INSERT INTO "issued_problems" VALUES(26,4,7,'{"kind":"mimo","domain":"continuous","A":[[3,-1,0],[4,-2,0],[4,-3,-1]],"B":[[0],[0],[5]],"C":[[1,0,0],[0,0,2]],"poles":[-9,-10,-14]}','5ac7f9f2b198b2def4f0','[20.0,0.0,-52.0,0.0,13.0,6.5]',0);
INSERT INTO "issued_problems" VALUES(27,4,8,'{"kind":"mimo","domain":"continuous","A":[[3,2,0],[-3,2,0],[-5,5,2]],"B":[[0],[0],[1]],"C":[[4,0,0],[0,0,1]],"poles":[-8,-9,-12]}','519929971976a1717c39','[5.5,0.0,13.0,0.0,3.125,14.0]',0);
INSERT INTO "issued_problems" VALUES(28,4,9,'{"kind":"mimo","domain":"continuous","A":[[2,1,0],[-5,-5,0],[5,1,3]],"B":[[0],[0],[2]],"C":[[2,0,0],[0,0,4]],"poles":[-9,-11,-18]}','fa31006e6d938fa7e30d','[8.5,0.0,9.5,0.0,1.0,5.25]',0);
INSERT INTO "issued_problems" VALUES(29,5,3,'{"kind":"per-output","domain":"continuous","A":[[3,-1,0],[2,-2,1],[0,-2,-1]],"B":[[0],[0],[4]],"C":[[1,0,0],[0,0,4]],"poles":[[-10,-17,-18],[-11,-14,-16]]}','b704f96ac2cb3a243c47','[45.0,-277.0,-524.0,-74.75,-2366.0,10.25]',0);
INSERT INTO "issued_problems" VALUES(30,5,4,'{"kind":"per-output","domain":"continuous","A":[[4,1,0],[2,3,2],[0,2,-4]],"B":[[0],[0],[4]],"C":[[1,0,0],[0,0,4]],"poles":[[-10,-12,-15],[-10,-13,-18]]}','a377109bbc96b2b0b7bd','[40.0,333.75,432.0,109.25,328.0,11.0]',0);
INSERT INTO "issued_problems" VALUES(31,5,5,'{"kind":"per-output","domain":"continuous","A":[[3,-1,0],[2,4,-1],[0,2,-1]],"B":[[0],[0],[1]],"C":[[4,0,0],[0,0,1]],"poles":[[-12,-15,-16],[-11,-13,-14]]}','af7c3d129bf9b03f6c89','[12.25,928.0,-187.5,389.0,555.0,44.0]',0);
INSERT INTO "issued_problems" VALUES(32,5,6,'{"kind":"per-output","domain":"continuous","A":[[-5,2,0],[-2,-5,-2],[0,-1,2]],"B":[[0],[0],[1]],"C":[[1,0,0],[0,0,1]],"poles":[[-8,-11,-16],[-10,-13,-17]]}','ed04fbd9b47478dc599e','[27.0,190.0,152.0,-194.0,-602.0,32.0]',0);
INSERT INTO "issued_problems" VALUES(33,5,7,'{"kind":"per-output","domain":"continuous","A":[[3,2,0],[1,-2,-2],[0,-2,-1]],"B":[[0],[0],[1]],"C":[[1,0,0],[0,0,2]],"poles":[[-9,-13,-15],[-7,-10,-13]]}','a5c1e98a365f721fe3bf','[37.0,-537.0,174.5,-83.5,-369.0,15.0]',0);
INSERT INTO "issued_problems" VALUES(34,5,8,'{"kind":"per-output","domain":"continuous","A":[[-4,-2,0],[2,2,2],[0,2,5]],"B":[[0],[0],[5]],"C":[[4,0,0],[0,0,1]],"poles":[[-9,-10,-13],[-7,-11,-15]]}','66320d9c9f8d9b812b67','[8.75,30.75,-75.0,146.5,-247.25,36.0]',0);
INSERT INTO "issued_problems" VALUES(35,5,9,'{"kind":"per-output","domain":"continuous","A":[[-2,-2,0],[-2,3,1],[0,1,1]],"B":[[0],[0],[5]],"C":[[5,0,0],[0,0,1]],"poles":[[-11,-14,-17],[-12,-13,-18]]}','c6a454f0f51bf9b7cca6','[8.8,-964.0,-76.5,661.0,-328.7,45.0]',0);
INSERT INTO "issued_problems" VALUES(36,6,3,'{"kind":"observability","domain":"continuous","A":[[7,5,-9],[-3,-4,2],[1,-2,-4]],"B":[[-5],[2],[-3]],"C":[[-1,-2,3]]}','6f4d6bf475d55c1caece',NULL,0);
INSERT INTO "issued_problems" VALUES(37,6,4,'{"kind":"observability","domain":"continuous","A":[[0,-6,5],[2,5,-1],[-3,0,-5]],"B":[[-2],[-1],[3]],"C":[[-3,0,-6]]}','812652a4e7f947a5a9c1',NULL,0);
INSERT INTO "issued_problems" VALUES(38,6,5,'{"kind":"observability","domain":"continuous","A":[[0,-3,3],[-1,3,-1],[2,0,-1]],"B":[[1],[0],[-1]],"C":[[-3,5,-3]]}','a282fcd2c589ace1161f',NULL,0);
INSERT INTO "issued_problems" VALUES(39,6,6,'{"kind":"observability","domain":"continuous","A":[[5,-6,-4],[2,0,0],[1,-4,-2]],"B":[[6],[2],[3]],"C":[[2,-2,-2]]}','53ba0aae1f6c53c14d83',NULL,0);
INSERT INTO "issued_problems" VALUES(40,6,7,'{"kind":"observability","domain":"continuous","A":[[4,4,-6],[2,4,1],[3,5,-2]],"B":[[-4],[2],[-2]],"C":[[3,6,-4]]}','b33c8d57ca05ce253235',NULL,0);
INSERT INTO "issued_problems" VALUES(41,6,8,'{"kind":"observability","domain":"continuous","A":[[1,2,-2],[3,0,4],[-3,-1,-1]],"B":[[2],[-1],[-1]],"C":[[1,3,-2]]}','10501fb84e40008ae062',NULL,0);
INSERT INTO "issued_problems" VALUES(42,6,9,'{"kind":"observability","domain":"continuous","A":[[2,0,9],[-2,1,-4],[-1,1,-4]],"B":[[-1],[1],[-3]],"C":[[2,-1,0]]}','f86f5e891375440ad5aa',NULL,0);
INSERT INTO "issued_problems" VALUES(43,7,3,'{"kind":"realization","domain":"continuous","A":[[-2,-2,-2],[4,-2,2],[1,3,-2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-8,-13]}','bf28b647ca0f6e984b89','[-19.0,10.5]',0);
INSERT INTO "issued_problems" VALUES(44,7,4,'{"kind":"realization","domain":"continuous","A":[[5,2,1],[-1,4,1],[-2,4,-2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-11,-13]}','96482fced85eca1d2723','[17.25,-8.5]',0);
INSERT INTO "issued_problems" VALUES(45,7,5,'{"kind":"realization","domain":"continuous","A":[[-1,2,2],[-5,-1,-2],[5,2,2]],"B":[[1],[0],[2]],"C":[[1,0,0]],"poles":[-13,-18]}','c1d5a9b2ba36e42b86f4','[132.0,-116.0]',0);
INSERT INTO "issued_problems" VALUES(46,7,6,'{"kind":"realization","domain":"continuous","A":[[-2,-1,-1],[5,-1,2],[4,-3,-2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-9,-16]}','75c94a670a875b27edbb','[17.5,-39.5]',0);
INSERT INTO "issued_problems" VALUES(47,7,7,'{"kind":"realization","domain":"continuous","A":[[5,1,2],[1,-1,2],[-5,3,2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-11,-13]}','7ce8ee18d82d268351ec','[50.5,-12.75]',0);
INSERT INTO "issued_problems" VALUES(48,7,8,'{"kind":"realization","domain":"continuous","A":[[3,-1,1],[5,-2,2],[-3,3,-5]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-14,-16]}','63461971cb8afdbf96c3','[-110.0,-87.0]',0);
INSERT INTO "issued_problems" VALUES(49,7,9,'{"kind":"realization","domain":"continuous","A":[[-3,-1,2],[4,3,-1],[-2,4,5]],"B":[[1],[0],[1]],"C":[[1,0,0]],"poles":[-8,-18]}','db0acba675232d638c6a','[20.0,27.0]',0);
INSERT INTO "issued_problems" VALUES(50,8,3,'{"kind":"compensator","domain":"continuous","A":[[-3,2,0],[1,-3,-1],[-1,-5,-4]],"B":[[0],[0],[1]],"C":[[0,4,0]],"controller_poles":[-2,-3,-5],"poles":[-10,-15,-18]}','b70fbdb413d9261f23bd','[158.0,8.25,72.25]',0);
INSERT INTO "issued_problems" VALUES(51,8,4,'{"kind":"compensator","domain":"continuous","A":[[-2,-2,0],[-1,-3,-1],[-1,2,1]],"B":[[0],[0],[5]],"C":[[0,4,0]],"controller_poles":[-3,-4,-5],"poles":[-8,-9,-14]}','c5d992b9a30711fb7908','[31.0,6.75,-101.5]',0);
INSERT INTO "issued_problems" VALUES(52,8,5,'{"kind":"compensator","domain":"continuous","A":[[1,1,0],[3,2,-2],[2,5,-3]],"B":[[0],[0],[1]],"C":[[0,1,0]],"controller_poles":[-1,-2,-5],"poles":[-12,-13,-17]}','a4b1ab3ab183ee2ff3b1','[410.5,42.0,367.25]',0);
INSERT INTO "issued_problems" VALUES(53,8,6,'{"kind":"compensator","domain":"continuous","A":[[3,2,0],[-5,4,2],[-1,-4,3]],"B":[[0],[0],[5]],"C":[[0,5,0]],"controller_poles":[-3,-4,-5],"poles":[-7,-11,-18]}','d0319c85d4dfed62ac80','[-293.6,9.2,-671.4]',0);
INSERT INTO "issued_problems" VALUES(54,8,7,'{"kind":"compensator","domain":"continuous","A":[[2,-1,0],[1,-2,1],[2,5,-2]],"B":[[0],[0],[1]],"C":[[0,5,0]],"controller_poles":[-1,-2,-5],"poles":[-9,-15,-16]}','e2d8d83cdb45bb3c43b0','[112.0,7.6,-6.6]',0);
INSERT INTO "issued_problems" VALUES(55,8,8,'{"kind":"compensator","domain":"continuous","A":[[-1,-1,0],[3,-4,-1],[-1,3,-1]],"B":[[0],[0],[1]],"C":[[0,5,0]],"controller_poles":[-2,-3,-4],"poles":[-9,-10,-13]}','9945981f2e2a3c35af3a','[172.6,5.2,463.8]',0);
INSERT INTO "issued_problems" VALUES(56,8,9,'{"kind":"compensator","domain":"continuous","A":[[-4,-1,0],[-4,2,1],[-3,5,3]],"B":[[0],[0],[1]],"C":[[0,1,0]],"controller_poles":[-1,-2,-5],"poles":[-8,-9,-12]}','7a86e1f6d4350d45ed9a','[5.4,30.0,290.6]',0);
INSERT INTO "issued_problems" VALUES(57,9,3,'{"kind":"design","domain":"continuous","A":[[-1,-1,2],[-5,-1,1],[1,-2,-4]],"B":[[0],[0],[5]],"C":[[4,0,0]],"settling_time":0.24,"damping":0.6,"controller_poles":["-4+4j","-4-4j",-5]}','133a20aebfaa202a3ebd','[12.75,-203.4,0.8]',0);
INSERT INTO "issued_problems" VALUES(58,9,4,'{"kind":"design","domain":"continuous","A":[[-2,-2,2],[4,3,1],[-2,2,-5]],"B":[[0],[0],[4]],"C":[[1,0,0]],"settling_time":0.31,"damping":0.5,"controller_poles":["-4+4j","-4-4j",-5]}','4287763a1c02b81753b5','[41.0,-457.0,-162.0]',0);
INSERT INTO "issued_problems" VALUES(59,9,5,'{"kind":"design","domain":"continuous","A":[[-1,-1,2],[-5,5,2],[-2,-1,3]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.31,"damping":0.5,"controller_poles":["-4+2j","-4-2j",-5]}','d69abf2b66b913491c18','[52.0,-1781.4,-351.2]',0);
INSERT INTO "issued_problems" VALUES(60,9,6,'{"kind":"design","domain":"continuous","A":[[-2,2,-2],[3,5,-1],[3,2,5]],"B":[[0],[0],[5]],"C":[[5,0,0]],"settling_time":0.24,"damping":0.6,"controller_poles":["-4+2j","-4-2j",-5]}','89e69d44cfe6bd1fd73a','[13.0,-394.8,-567.0]',0);
INSERT INTO "issued_problems" VALUES(61,9,7,'{"kind":"design","domain":"continuous","A":[[-2,-2,-1],[-5,1,1],[2,2,-3]],"B":[[0],[0],[2]],"C":[[2,0,0]],"settling_time":0.26,"damping":0.7,"controller_poles":["-4+1j","-4-1j",-5]}','28c2f226c5e2ea5f812d','[25.0,-431.75,425.0]',0);
INSERT INTO "issued_problems" VALUES(62,9,8,'{"kind":"design","domain":"continuous","A":[[2,1,2],[-1,2,2],[-4,4,4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.29,"damping":0.7,"controller_poles":["-4+1j","-4-1j",-5]}','9d802ca5584aae0f0648','[56.0,1023.0,28.0]',0);
INSERT INTO "issued_problems" VALUES(63,9,9,'{"kind":"design","domain":"continuous","A":[[5,1,-2],[-3,2,2],[-1,-3,4]],"B":[[0],[0],[2]],"C":[[2,0,0]],"settling_time":0.35,"damping":0.5,"controller_poles":["-3+2j","-3-2j",-4]}','f4badcc6799c049b3300','[26.5,457.5,14.5]',0);
INSERT INTO "issued_problems" VALUES(64,10,3,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(65,10,4,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(66,10,5,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(67,10,6,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(68,10,7,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(69,10,8,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(70,10,9,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]',0);
INSERT INTO "issued_problems" VALUES(71,11,3,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','62bbd89a30236f658b0f','[6.0,8.0]',1);
INSERT INTO "issued_problems" VALUES(72,11,4,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','62bbd89a30236f658b0f','[6.0,8.0]',1);
INSERT INTO "issued_problems" VALUES(73,11,5,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','62bbd89a30236f658b0f','[6.0,8.0]',1);
INSERT INTO "issued_problems" VALUES(74,11,6,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','62bbd89a30236f658b0f','[6.0,8.0]',1);
INSERT INTO "issued_problems" VALUES(75,11,7,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','62bbd89a30236f658b0f','[6.0,8.0]',1);
INSERT INTO "issued_problems" VALUES(76,11,8,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','62bbd89a30236f658b0f','[6.0,8.0]',1);
INSERT INTO "issued_problems" VALUES(77,11,9,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','62bbd89a30236f658b0f','[6.0,8.0]',1);
INSERT INTO "issued_problems" VALUES(78,12,3,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','c66f09dc0bfe124207ed','[14.0,36.0]',0);
INSERT INTO "issued_problems" VALUES(79,12,4,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','c66f09dc0bfe124207ed','[14.0,36.0]',0);
INSERT INTO "issued_problems" VALUES(80,12,5,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','c66f09dc0bfe124207ed','[14.0,36.0]',0);
INSERT INTO "issued_problems" VALUES(81,12,6,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','c66f09dc0bfe124207ed','[14.0,36.0]',0);
INSERT INTO "issued_problems" VALUES(82,12,7,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','c66f09dc0bfe124207ed','[14.0,36.0]',0);
INSERT INTO "issued_problems" VALUES(83,12,8,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','c66f09dc0bfe124207ed','[14.0,36.0]',0);
INSERT INTO "issued_problems" VALUES(84,12,9,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','c66f09dc0bfe124207ed','[14.0,36.0]',0);
CREATE TABLE items (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	set_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	points DOUBLE NOT NULL, 
	recipe JSON NOT NULL, 
	grading JSON NOT NULL, remedy VARCHAR(20), remedied_at DATETIME, withdrawn_points DOUBLE, 
	CONSTRAINT fk_items_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE, 
	CONSTRAINT uq_items_set_id_number UNIQUE (set_id, number)
);
INSERT INTO "items" VALUES(1,1,1,10.0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','{"guess_penalty":true,"credit":{"sign":0.4}}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(2,2,1,1.0,'{"kind":"full","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(3,2,2,1.0,'{"kind":"reduced","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(4,2,3,1.0,'{"kind":"mimo","order":3,"outputs":2,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(5,2,4,1.0,'{"kind":"per-output","order":3,"outputs":2,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(6,2,5,1.0,'{"kind":"observability","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(7,2,6,1.0,'{"kind":"realization","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(8,2,7,1.0,'{"kind":"compensator","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(9,2,8,1.0,'{"kind":"design","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","specification":["settling_time","damping","controller_poles"],"plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(10,3,1,10.0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(11,4,1,10.0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]}','{"guess_penalty":true}',NULL,NULL,NULL);
INSERT INTO "items" VALUES(12,4,2,10.0,'{"kind":"steps","domain":"continuous","A":[[0,1],[0,-2]],"B":[[0],[4]],"C":[[1,0]],"poles":[-8,-8],"ask":[{"step":"observer-gain","points":3},{"step":"written","points":2,"text":"Why?","answer":"Because it converges."}]}','{"guess_penalty":true}',NULL,NULL,NULL);
CREATE TABLE links (
	token_hash TEXT NOT NULL, 
	purpose VARCHAR(20) NOT NULL, 
	member_id INTEGER, 
	user_id INTEGER, 
	issuer_id INTEGER, 
	expires_at DATETIME NOT NULL, admin_id INTEGER, 
	CONSTRAINT pk_links PRIMARY KEY (token_hash), 
	CONSTRAINT fk_links_issuer_id FOREIGN KEY(issuer_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_links_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_links_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "links" VALUES('6cd5892dcc75f380ea331f38c3b01e3a6f974a71b541fdebee09d0a0357be559','invitation',8,NULL,1,'2027-04-23 17:27:58.353978',NULL);
INSERT INTO "links" VALUES('d83e0315cd1bed2f9419e8522c8e5823908a1c5b924cbbb8610a08eed3bc8b95','invitation',9,NULL,1,'2027-04-23 17:27:58.353978',NULL);
CREATE TABLE members (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER, 
	role VARCHAR(20) NOT NULL, 
	student_id TEXT, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	section TEXT NOT NULL, 
	active BOOLEAN NOT NULL, 
	declared_id TEXT, 
	CONSTRAINT fk_members_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_members_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT uq_members_course_id_student_id UNIQUE (course_id, student_id), 
	CONSTRAINT uq_members_user_id_course_id UNIQUE (user_id, course_id)
);
INSERT INTO "members" VALUES(1,1,1,'instructor',NULL,'Instructor','','',1,NULL);
INSERT INTO "members" VALUES(2,1,2,'assistant',NULL,'Assistant','','',1,NULL);
INSERT INTO "members" VALUES(3,1,3,'student','0429','Student 0429','0429@example.edu','',1,NULL);
INSERT INTO "members" VALUES(4,1,4,'student','s02','Student s02','s02@example.edu','',1,NULL);
INSERT INTO "members" VALUES(5,1,5,'student','s03','Student s03','s03@example.edu','',1,NULL);
INSERT INTO "members" VALUES(6,1,6,'student','s04','Student s04','s04@example.edu','',1,NULL);
INSERT INTO "members" VALUES(7,1,7,'student','s05','Student s05','s05@example.edu','',1,NULL);
INSERT INTO "members" VALUES(8,1,NULL,'student','s06','Student s06','s06@example.edu','',1,NULL);
INSERT INTO "members" VALUES(9,1,NULL,'student','s07','Student s07','s07@example.edu','',1,NULL);
CREATE TABLE mistake_searches (
	issued_id INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	begun_at DATETIME NOT NULL, 
	after_attempt INTEGER NOT NULL, 
	cost DOUBLE NOT NULL, 
	CONSTRAINT pk_mistake_searches PRIMARY KEY (issued_id, version), 
	CONSTRAINT fk_mistake_searches_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "mistake_searches" VALUES(64,0,'2026-12-24 17:27:57.896550',31,0.25);
CREATE TABLE overrides (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	issued_id INTEGER NOT NULL, 
	score DOUBLE, 
	reason TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_overrides_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "overrides" VALUES(1,5,0.75,'Right method on paper','Instructor','2026-12-24 17:27:55.898190');
CREATE TABLE owed_scores (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	column_id INTEGER NOT NULL, 
	platform_user_id INTEGER NOT NULL, 
	state VARCHAR(20) NOT NULL, 
	due_at DATETIME, 
	leased_until DATETIME, 
	tries INTEGER NOT NULL, 
	reason JSON, 
	stamp DATETIME, 
	points DOUBLE, 
	max_points DOUBLE, 
	accepted BOOLEAN NOT NULL, 
	CONSTRAINT fk_owed_scores_column_id FOREIGN KEY(column_id) REFERENCES grade_columns (id) ON DELETE CASCADE, 
	CONSTRAINT fk_owed_scores_platform_user_id FOREIGN KEY(platform_user_id) REFERENCES platform_users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_owed_scores_column_id_platform_user_id UNIQUE (column_id, platform_user_id)
);
INSERT INTO "owed_scores" VALUES(1,1,2,'settled',NULL,NULL,0,NULL,'2026-12-24 17:27:58.297000',10.0,10.0,1);
CREATE TABLE pictures (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	data BLOB NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT fk_pictures_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_pictures_course_id_name UNIQUE (course_id, name)
);
INSERT INTO "pictures" VALUES(1,1,'beam-cbaaea9f6842.png',X'89504E470D0A1A0A0000000D49484452000000080000000808020000004B6D29DC0000000970485973000012740000127401DE661F780000003749444154789C7D4FCB0E00200812BF1CBEDC0E365BCBE4C490C7444458072F0609D2E680977ACEC09568AAD2F20769E4E8C8B157CA071642520C1A5056E0330000000049454E44AE426082','2026-12-24 17:27:57.297130');
CREATE TABLE platform_courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_id INTEGER NOT NULL, 
	deployment TEXT NOT NULL, 
	context TEXT NOT NULL, 
	course_id INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	members_url TEXT, 
	columns_url TEXT, 
	zeros BOOLEAN NOT NULL, 
	touched_at DATETIME NOT NULL, 
	sync_at DATETIME NOT NULL, 
	synced_at DATETIME, 
	sync_fault JSON, 
	outages INTEGER NOT NULL, 
	paused_until DATETIME, 
	pause_reason JSON, opened_at DATETIME, held_to_attempt INTEGER, held_to_override INTEGER, 
	CONSTRAINT fk_platform_courses_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_courses_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT uq_platform_courses_platform_id_deployment_context UNIQUE (platform_id, deployment, context)
);
INSERT INTO "platform_courses" VALUES(1,1,'1','42',1,'Control, grupo A',NULL,NULL,0,'2026-12-24 17:27:58.073836','2026-12-24 17:27:58.073841',NULL,NULL,0,NULL,NULL,'2026-12-24 17:27:58.079156',NULL,NULL);
CREATE TABLE platform_enrolments (
	platform_course_id INTEGER NOT NULL, 
	platform_user_id INTEGER NOT NULL, 
	active BOOLEAN NOT NULL, 
	launched_at DATETIME, 
	CONSTRAINT pk_platform_enrolments PRIMARY KEY (platform_course_id, platform_user_id), 
	CONSTRAINT fk_platform_enrolments_platform_course_id FOREIGN KEY(platform_course_id) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_enrolments_platform_user_id FOREIGN KEY(platform_user_id) REFERENCES platform_users (id) ON DELETE CASCADE
);
INSERT INTO "platform_enrolments" VALUES(1,2,1,'2026-12-24 17:27:58.101115');
CREATE TABLE platform_users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	subject TEXT NOT NULL, 
	staff BOOLEAN NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	student_id TEXT NOT NULL, 
	username TEXT NOT NULL, 
	member_id INTEGER, 
	disputed BOOLEAN NOT NULL, 
	user_id INTEGER, 
	CONSTRAINT fk_platform_users_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT uq_platform_users_course_id_platform_id_subject_staff UNIQUE (course_id, platform_id, subject, staff)
);
INSERT INTO "platform_users" VALUES(1,1,1,'2',1,'','','','',1,0,1);
INSERT INTO "platform_users" VALUES(2,1,1,'11',0,'','','0429','',3,0,NULL);
CREATE TABLE platforms (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	client_id TEXT NOT NULL, 
	deployments JSON NOT NULL, 
	sites JSON NOT NULL, 
	auth_url TEXT NOT NULL, 
	token_url TEXT NOT NULL, 
	jwks_url TEXT NOT NULL, 
	token_audience TEXT NOT NULL, 
	CONSTRAINT uq_platforms_issuer_client_id UNIQUE (issuer, client_id)
);
INSERT INTO "platforms" VALUES(1,'localhost:9','http://localhost:9','client','["1"]','["http://localhost:9"]','http://localhost:9/mod/lti/auth.php','http://localhost:9/mod/lti/token.php','http://localhost:9/mod/lti/certs.php','');
CREATE TABLE queries (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	attempt_id INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	asked_at DATETIME NOT NULL, 
	reply TEXT, 
	replied_by TEXT, 
	replied_at DATETIME, 
	CONSTRAINT fk_queries_attempt_id FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE
);
INSERT INTO "queries" VALUES(1,33,'¿Por qué?','2026-12-24 17:27:57.963252',NULL,NULL,NULL);
CREATE TABLE regraded_results (
	attempt_id INTEGER NOT NULL, 
	regrade_id INTEGER NOT NULL, 
	verdict TEXT, 
	score DOUBLE, 
	mistake TEXT, 
	result JSON, held_late BOOLEAN DEFAULT 0 NOT NULL, written JSON, 
	CONSTRAINT pk_regraded_results PRIMARY KEY (attempt_id, regrade_id), 
	CONSTRAINT fk_regraded_results_attempt_id FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_regraded_results_regrade_id FOREIGN KEY(regrade_id) REFERENCES regrades (id) ON DELETE CASCADE
);
INSERT INTO "regraded_results" VALUES(7,1,'incorrect',0.4,'sign','{"verdict":"incorrect","score":0.4,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"loop":["A - LC","A \u2212 LC"],"flipped":["A + LC","A + LC"]}},"mistake":"sign","poles":[[-1.0,0.0],[6.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[-5.0],[-6.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.4,"observer-gain",1,true,"sign",false,true,null,0]],"sensitive":false}',0,NULL);
CREATE TABLE regrades (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	item_id INTEGER NOT NULL, 
	grading JSON NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_regrades_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE
);
INSERT INTO "regrades" VALUES(1,1,'{"guess_penalty":true,"credit":{"sign":0.4}}','Instructor','2026-12-24 17:27:56.196675');
CREATE TABLE removed_staff (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	CONSTRAINT fk_removed_staff_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "removed_staff" VALUES(1,1,'Former','former@example.edu','','');
CREATE TABLE secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_secrets PRIMARY KEY (name)
);
INSERT INTO "secrets" VALUES('secret-key','3b16e18c9273a0365164f3fecf05ad080e4be43eaf46f9993824714a8eba4e35');
CREATE TABLE sessions (
	token_hash TEXT NOT NULL, 
	user_id INTEGER NOT NULL, 
	only_course_id INTEGER, 
	expires_at DATETIME NOT NULL, token_name TEXT, 
	CONSTRAINT pk_sessions PRIMARY KEY (token_hash), 
	CONSTRAINT fk_sessions_only_course_id FOREIGN KEY(only_course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_sessions_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "sessions" VALUES('e9b87e9229f7e519da1d14463f430ab27e6907f3ebb521bd641273b63d81a792',3,NULL,'2027-12-24 17:27:58.055974','MATLAB');
INSERT INTO "sessions" VALUES('9894edb2549aeb7b4779cbccba9e6eef5bdeef2a10add8c1a3c3ddc5866ac5bb',3,NULL,'2027-01-07 17:27:58.358022',NULL);
CREATE TABLE sets (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	slug TEXT NOT NULL, 
	title TEXT NOT NULL, 
	secret TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	published_at DATETIME, 
	opens_at DATETIME, 
	due_at DATETIME, 
	late_until DATETIME, 
	late_credit DOUBLE NOT NULL, 
	max_attempts INTEGER, 
	scoring VARCHAR(20) NOT NULL, 
	feedback VARCHAR(20) NOT NULL, 
	solutions_at DATETIME, instructions JSON, one_at_a_time BOOLEAN DEFAULT 0 NOT NULL, search_cost DOUBLE, time_limit INTEGER, sections JSON, only_sections BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT fk_sets_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_sets_course_id_slug UNIQUE (course_id, slug)
);
INSERT INTO "sets" VALUES(1,1,'homework','Homework','e42b70bbee2a71552d2a85b775e16753c219bd0ecd554eb76549bc0277727e1b','2026-12-24 17:27:55.751353','2025-03-23 21:59:00.000000',NULL,'2025-03-30 21:59:00.000000','2025-04-01 21:59:00.000000',0.5,3,'best','full','2025-04-08 21:59:00.000000','{"markdown":{"en":"Find $L$. ![A beam](beam-cbaaea9f6842.png)"}}',0,NULL,NULL,NULL,0);
INSERT INTO "sets" VALUES(2,1,'every-kind','Every-kind','fa4c2d4500418a414c1f27a436439837f043415ca61cfeac2b7501c73e62110c','2026-12-24 17:27:56.293321','2026-12-24 17:27:56.293321',NULL,NULL,NULL,0.0,NULL,'best','full',NULL,NULL,0,NULL,NULL,NULL,0);
INSERT INTO "sets" VALUES(3,1,'with-help','With-help','4062f08a9f56262b2d66ab4569538e728a4553efc0cd4911d27e05903b8ec9fe','2026-12-24 17:27:57.303401','2026-12-24 17:27:57.303401',NULL,NULL,NULL,0.0,NULL,'best','full',NULL,NULL,0,0.25,NULL,NULL,0);
INSERT INTO "sets" VALUES(4,1,'exam','Exam','dec483a9886ae92cafb7a00b25017c5233168c871a40f501165746d38d12bbe1','2026-12-24 17:27:57.905126','2026-12-24 17:27:57.905126',NULL,NULL,NULL,0.0,NULL,'best','full',NULL,NULL,0,NULL,90,'[["B","2025-03-30T21:59:00+00:00",null]]',0);
CREATE TABLE signing_keys (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	secret_name TEXT NOT NULL
);
INSERT INTO "signing_keys" VALUES(1,'lti-key-2');
CREATE TABLE starts (
	set_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	started_at DATETIME NOT NULL, 
	CONSTRAINT pk_starts PRIMARY KEY (set_id, member_id), 
	CONSTRAINT fk_starts_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_starts_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "starts" VALUES(4,3,'2026-12-24 17:27:57.946989');
CREATE TABLE throttles (
	key_hash TEXT NOT NULL, 
	tries INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_throttles PRIMARY KEY (key_hash)
);
INSERT INTO "throttles" VALUES('c0327ae4a26ccd847a8288176a4c763ae0a80f3e1ef8f3d21d818efd39e3f10e',1,'2026-12-24 17:42:58.362299');
INSERT INTO "throttles" VALUES('04678acfa8503599991d528cb9a8f1759ab9c90fc57ed6128271a8b85696bb0d',1,'2026-12-24 17:42:58.367121');
CREATE TABLE trials (
	item_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	state JSON NOT NULL, 
	CONSTRAINT pk_trials PRIMARY KEY (item_id, member_id), 
	CONSTRAINT fk_trials_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE, 
	CONSTRAINT fk_trials_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE
);
INSERT INTO "trials" VALUES(11,1,'{"of":[{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"credit":{"sign":0.5},"poles":[-2,-4]},{"guess_penalty":true}],"roll":0,"attempts":[{"issued_id":0,"answer":"[40; 17]","submitted_at":"2026-12-24T17:27:58.038842+00:00","uses_attempt":true,"informed":true,"step":null,"fewest_tries":null,"repeat_of":null,"verdict":"incorrect","score":0.0,"mistake":null,"result":{"verdict":"incorrect","score":0.0,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"The poles of {loop} are not the wanted ones.","values":{"loop":["A - LC","A \u2212 LC"]}},"part1":{"template":"No coefficient of its characteristic polynomial agrees with the wanted one.","values":{}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-4.0,0.0]],"gain":[[40.0],[17.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.0,"observer-gain",1,true,null,false,true,null,0]],"sensitive":false},"written":null,"id":1,"agreed_cost":null}],"closed":false}');
CREATE TABLE uploads (
	token TEXT NOT NULL, 
	set_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	file_name TEXT NOT NULL, 
	content BLOB NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT pk_uploads PRIMARY KEY (token), 
	CONSTRAINT fk_uploads_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_uploads_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "uploads" VALUES('DLCgC4Xb7xud1z_kbWTj_g',1,1,'año.csv',X'FFFE690064003B004C000D000A0030003400320039003B00350020003600','2026-12-24 17:27:58.370116');
CREATE TABLE users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	login TEXT, 
	password_hash TEXT, 
	name TEXT NOT NULL, 
	is_admin BOOLEAN NOT NULL, 
	can_create_courses BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT uq_users_login UNIQUE (login)
);
INSERT INTO "users" VALUES(1,'instructor@ctl201','$argon2id$v=19$m=19456,t=2,p=1$/tUJw42UlJtm02MpG5EZRA$3q1p+e0H169gOYjhkzr6ZllCZ9MiWeCYhmBHPlob7jg','Instructor',0,0,'2026-12-24 17:27:55.618095');
INSERT INTO "users" VALUES(2,'assistant@ctl201','$argon2id$v=19$m=19456,t=2,p=1$/tUJw42UlJtm02MpG5EZRA$3q1p+e0H169gOYjhkzr6ZllCZ9MiWeCYhmBHPlob7jg','Assistant',0,0,'2026-12-24 17:27:55.630169');
INSERT INTO "users" VALUES(3,'0429@ctl201','$argon2id$v=19$m=19456,t=2,p=1$/tUJw42UlJtm02MpG5EZRA$3q1p+e0H169gOYjhkzr6ZllCZ9MiWeCYhmBHPlob7jg','Student 0429',0,0,'2026-12-24 17:27:55.666201');
INSERT INTO "users" VALUES(4,'s02@ctl201','$argon2id$v=19$m=19456,t=2,p=1$/tUJw42UlJtm02MpG5EZRA$3q1p+e0H169gOYjhkzr6ZllCZ9MiWeCYhmBHPlob7jg','Student s02',0,0,'2026-12-24 17:27:55.684357');
INSERT INTO "users" VALUES(5,'s03@ctl201','$argon2id$v=19$m=19456,t=2,p=1$/tUJw42UlJtm02MpG5EZRA$3q1p+e0H169gOYjhkzr6ZllCZ9MiWeCYhmBHPlob7jg','Student s03',0,0,'2026-12-24 17:27:55.697271');
INSERT INTO "users" VALUES(6,'s04@ctl201','$argon2id$v=19$m=19456,t=2,p=1$/tUJw42UlJtm02MpG5EZRA$3q1p+e0H169gOYjhkzr6ZllCZ9MiWeCYhmBHPlob7jg','Student s04',0,0,'2026-12-24 17:27:55.709518');
INSERT INTO "users" VALUES(7,'s05@ctl201','$argon2id$v=19$m=19456,t=2,p=1$/tUJw42UlJtm02MpG5EZRA$3q1p+e0H169gOYjhkzr6ZllCZ9MiWeCYhmBHPlob7jg','Student s05',0,0,'2026-12-24 17:27:55.721835');
CREATE TABLE written_marks (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	issued_id INTEGER NOT NULL, 
	step TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	score DOUBLE NOT NULL, 
	comment TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_written_marks_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "written_marks" VALUES(1,78,'written','57c4d4df1b1fdde7c3176553',0.75,'Nearly','Instructor','2026-12-24 17:27:58.036303');
CREATE INDEX ix_throttles_expires_at ON throttles (expires_at);
CREATE INDEX ix_handshakes_expires_at ON handshakes (expires_at);
CREATE INDEX ix_handshakes_platform_id ON handshakes (platform_id);
CREATE INDEX ix_platform_courses_course_id ON platform_courses (course_id);
CREATE INDEX ix_platform_courses_sync_at ON platform_courses (sync_at);
CREATE INDEX ix_sessions_expires_at ON sessions (expires_at);
CREATE INDEX ix_sessions_user_id ON sessions (user_id);
CREATE INDEX ix_grade_columns_platform_course_id ON grade_columns (platform_course_id);
CREATE INDEX ix_grade_columns_set_id ON grade_columns (set_id);
CREATE INDEX ix_imports_set_id ON imports (set_id);
CREATE INDEX ix_links_issuer_id ON links (issuer_id);
CREATE INDEX ix_links_member_id ON links (member_id);
CREATE INDEX ix_links_user_id ON links (user_id);
CREATE INDEX ix_platform_users_member_id ON platform_users (member_id);
CREATE INDEX ix_platform_users_platform_id ON platform_users (platform_id);
CREATE INDEX ix_platform_users_user_id ON platform_users (user_id);
CREATE INDEX ix_uploads_member_id ON uploads (member_id);
CREATE INDEX ix_uploads_set_id ON uploads (set_id);
CREATE INDEX ix_issued_problems_member_id ON issued_problems (member_id);
CREATE INDEX ix_owed_scores_due_at ON owed_scores (due_at);
CREATE INDEX ix_owed_scores_leased_until ON owed_scores (leased_until);
CREATE INDEX ix_owed_scores_platform_user_id ON owed_scores (platform_user_id);
CREATE INDEX ix_platform_enrolments_platform_user_id ON platform_enrolments (platform_user_id);
CREATE INDEX ix_regrades_item_id ON regrades (item_id);
CREATE INDEX ix_attempts_import_id ON attempts (import_id);
CREATE INDEX ix_attempts_issued_id ON attempts (issued_id);
CREATE INDEX ix_overrides_issued_id ON overrides (issued_id);
CREATE INDEX ix_import_links_import_id ON import_links (import_id);
CREATE INDEX ix_removed_staff_course_id ON removed_staff (course_id);
CREATE INDEX ix_course_plants_course_id ON course_plants (course_id);
CREATE INDEX ix_attachments_member_id ON attachments (member_id);
CREATE INDEX ix_corrections_item_id ON corrections (item_id);
CREATE INDEX ix_drafts_hand_in_at ON drafts (hand_in_at);
CREATE INDEX ix_earlier_versions_correction_id ON earlier_versions (correction_id);
CREATE INDEX ix_written_marks_issued_id ON written_marks (issued_id);
CREATE INDEX ix_queries_attempt_id ON queries (attempt_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('courses',1);
INSERT INTO "sqlite_sequence" VALUES('users',7);
INSERT INTO "sqlite_sequence" VALUES('members',10);
INSERT INTO "sqlite_sequence" VALUES('sets',4);
INSERT INTO "sqlite_sequence" VALUES('items',12);
INSERT INTO "sqlite_sequence" VALUES('issued_problems',84);
INSERT INTO "sqlite_sequence" VALUES('attempts',34);
INSERT INTO "sqlite_sequence" VALUES('overrides',1);
INSERT INTO "sqlite_sequence" VALUES('imports',3);
INSERT INTO "sqlite_sequence" VALUES('regrades',1);
INSERT INTO "sqlite_sequence" VALUES('pictures',1);
INSERT INTO "sqlite_sequence" VALUES('queries',1);
INSERT INTO "sqlite_sequence" VALUES('corrections',1);
INSERT INTO "sqlite_sequence" VALUES('written_marks',1);
INSERT INTO "sqlite_sequence" VALUES('course_plants',1);
INSERT INTO "sqlite_sequence" VALUES('platforms',1);
INSERT INTO "sqlite_sequence" VALUES('platform_courses',1);
INSERT INTO "sqlite_sequence" VALUES('platform_users',2);
INSERT INTO "sqlite_sequence" VALUES('grade_columns',1);
INSERT INTO "sqlite_sequence" VALUES('owed_scores',1);
INSERT INTO "sqlite_sequence" VALUES('signing_keys',1);
INSERT INTO "sqlite_sequence" VALUES('removed_staff',1);
COMMIT;
